import { type SQL, and, eq, isNotNull, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Invitation, invitations, projects, users } from "@/db/schema";
import { isValidInvitation } from "@/lib/accounts/invitations/conditions";
import type { Actor } from "@/lib/core/permissions";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import { hasToken, wasMailed } from "./links";
import { describeTerms } from "./terms";

/** An invitation as the invited person sees it. It reveals only the number of a ticket. */
export interface Offer {
  id: number;
  email: string;
  headline: string;
  terms: string;
}

/** Selects the invitations to the actor's address, if that address is verified or vouched for. */
export function addressedTo(actor: Actor): SQL {
  return sql`${invitations.email} = (select ${users.email} from ${users}
    where ${users.id} = ${actor.id} and (${users.verified} or ${users.vouched}))`;
}

export function offersTo(actor: Actor): Promise<Offer[]> {
  return readOffers(
    db(),
    and(addressedTo(actor), isNotNull(invitations.thingType), isValidInvitation)!,
  );
}

/** What someone who opens a link has to do next. */
export type Step =
  | "accept"
  | "join"
  | "join afresh"
  | "join or sign in"
  | "sign in"
  | "switch accounts";

export async function openInvitation(
  actor: Actor,
  token: unknown,
): Promise<(Offer & { step: Step }) | undefined> {
  const [found] = await db()
    .select({ invitation: invitations, holder: { id: users.id, verified: users.verified } })
    .from(invitations)
    .leftJoin(users, eq(users.email, invitations.email))
    .where(and(hasToken(token), isValidInvitation));
  const [offer] = found ? await readOffers(db(), eq(invitations.id, found.invitation.id)) : [];
  if (!found || !offer) return undefined;

  const mailed = wasMailed(found.invitation, token);
  const { holder } = found;
  if (actor.id !== null && actor.id !== holder?.id) return { ...offer, step: "switch accounts" };
  if (mailed && !holder?.verified) return { ...offer, step: holder ? "join afresh" : "join" };
  if (actor.id !== null) return { ...offer, step: "accept" };
  // A copied link must not reveal here whether the address has an account.
  return { ...offer, step: mailed ? "sign in" : "join or sign in" };
}

export async function isValidInvitationToken(token: string): Promise<boolean> {
  return (await db().$count(invitations, and(hasToken(token), isValidInvitation))) > 0;
}

export async function readOffers(database: Database, where: SQL): Promise<Offer[]> {
  const rows = await database
    .select({ invitation: invitations, sender: users.name, project: projects.name })
    .from(invitations)
    .innerJoin(users, eq(users.id, invitations.senderId))
    .leftJoin(
      projects,
      and(eq(invitations.thingType, "project"), eq(projects.id, invitations.thingId)),
    )
    .where(where)
    .orderBy(invitations.id)
    .limit(PAGE_SIZE);
  return rows.map(({ invitation, sender, project }) => ({
    id: invitation.id,
    email: invitation.email,
    headline: `${sender} invited you to ${nameOf(invitation, project)}`,
    terms: describeTerms(invitation),
  }));
}

function nameOf({ thingType, thingId }: Invitation, project: string | null): string {
  if (thingType === "ticket") return `ticket #${thingId}`;
  return thingType ? (project ?? "all projects") : "Ticketee";
}
