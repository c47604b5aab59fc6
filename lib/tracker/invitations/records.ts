import { type SQL, and, eq, isNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import {
  type Invitation,
  type ThingType,
  invitations,
  projects,
  tickets,
  users,
} from "@/db/schema";
import { AppError, NotFound } from "@/lib/platform/errors";
import { type ManagedThing, type ThingRef, lockManagedThing } from "@/lib/tracker/grants/things";
import { type Id, toId } from "@/lib/platform/input/ids";
import type { Tx } from "@/lib/core/mutation";
import {
  type Actor,
  authorizeAdmin,
  eachUser,
  managesUntil,
  projectVisibleTo,
} from "@/lib/core/permissions";
import { invitationJournal } from "@/lib/accounts/invitations/journal";

/** What someone is invited to. Null is the installation: an account, and no grant. */
export type Target = ThingRef | null;

type StoredTarget = { thingType: ThingType | null; thingId: number | null };

export function targetOf({ thingType, thingId }: StoredTarget): Target {
  return thingType && { thingType, thingId };
}

export async function lockTarget(
  tx: Database,
  actor: Actor,
  target: Target,
): Promise<ManagedThing | null> {
  if (target) return lockManagedThing(tx, actor, target);
  authorizeAdmin(actor);
  return null;
}

/** A condition on `invitations`. */
export function invitedTo(thing: StoredTarget | null): SQL {
  return and(
    thing?.thingType ? eq(invitations.thingType, thing.thingType) : isNull(invitations.thingType),
    thing?.thingId ? eq(invitations.thingId, thing.thingId) : isNull(invitations.thingId),
  )!;
}

/** For those who manage what it is to. For anyone else it is not found. */
export async function lockManagedInvitation(
  tx: Database,
  actor: Actor,
  invitationId: Id,
): Promise<{ invitation: Invitation; thing: ManagedThing | null }> {
  const it = eq(invitations.id, toId(invitationId));
  const [found] = await tx.select().from(invitations).where(it);
  if (!found) throw new NotFound("invitation");
  const thing = await lockTarget(tx, actor, targetOf(found)).catch((error: unknown) => {
    throw error instanceof AppError ? new NotFound("invitation") : error;
  });
  const [invitation] = await tx.select().from(invitations).where(it).for("update");
  if (!invitation) throw new NotFound("invitation");
  return { invitation, thing };
}

const itsProject = sql`${projects.id} = case ${invitations.thingType}
  when 'project' then ${invitations.thingId}
  else (select ${tickets.projectId} from ${tickets}
    where ${tickets.id} = ${invitations.thingId} and ${tickets.deletedAt} is null) end`;

/** A condition on `invitations`: unexpired, and its sender could still give what it offers. */
export const stands: SQL = sql`(least(${invitations.expiresAt}, ${invitations.accessExpiresAt}) > now()
  and exists (select from ${users}
    where ${users.id} = ${invitations.senderId} and ${users.archivedAt} is null
      and (${invitations.thingId} is null and ${users.admin} or exists (
        select from ${projects} where ${itsProject} and ${projectVisibleTo(eachUser, "manage")}
          and ${managesUntil(eachUser, invitations.accessExpiresAt)}))))`;

export async function isInvited(tx: Database, email: string): Promise<boolean> {
  return (await tx.$count(invitations, and(eq(invitations.email, email), stands))) > 0;
}

/** An invitation to the installation alone has served once its address has an account. */
export async function spendBareInvitation(tx: Tx, email: string): Promise<void> {
  await tx.journal.destroy(invitationJournal, and(eq(invitations.email, email), invitedTo(null)));
}
