import { and, eq, inArray, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Grant, grants, groups, tickets, users } from "@/db/schema";
import { type Person, byName } from "@/lib/accounts/users/queries";
import { isActive } from "@/lib/accounts/users/records";
import {
  type Actor,
  requireRight,
  eachUser,
  heldBy,
  ticketGrantedTo,
} from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { utcDay } from "@/lib/platform/time/days";
import { type TicketDetails, getTicket } from "@/lib/tracker/tickets/queries";
import { onThing } from "./things";

export interface Reader extends Person {
  /** Each reason why this person can see the ticket. */
  reasons: string[];
}

type HeldGrant = Pick<Grant, "action" | "thingType" | "thingId" | "expiresAt"> & {
  group: string | null;
};

/**
 * Lists who can see a ticket. The people come from the visibility rule itself; the reasons are
 * worked out separately, only to explain it. An account that sees it only as the requester is left out.
 */
export async function audienceOf(
  actor: Actor,
  ticketId: Id,
  page: unknown,
): Promise<{ readers: Reader[]; paging: Paging }> {
  const ticket = await getTicket(actor, ticketId);
  requireRight(ticket.rights, "manage");

  const seesIt = and(
    isActive,
    sql`exists (select from ${tickets} where ${tickets.id} = ${ticket.id} and ${ticketGrantedTo(eachUser)})`,
  );
  const pages = paging(page, await db().$count(users, seesIt));
  const people = await db()
    .select({ id: users.id, name: users.name, admin: users.admin })
    .from(users)
    .where(seesIt)
    .orderBy(...byName)
    .limit(PAGE_SIZE)
    .offset(pages.offset);

  const held = await db()
    .select({
      userId: users.id,
      action: grants.action,
      thingType: grants.thingType,
      thingId: grants.thingId,
      expiresAt: grants.expiresAt,
      group: groups.name,
    })
    .from(users)
    .innerJoin(grants, heldBy(eachUser))
    .leftJoin(groups, eq(groups.id, grants.groupId))
    .where(
      and(
        inArray(
          users.id,
          people.map(({ id }) => id),
        ),
        or(
          onThing({ thingType: "ticket", thingId: ticket.id }),
          onThing({ thingType: "project", thingId: ticket.projectId }),
          onThing({ thingType: "project", thingId: null }),
        ),
      ),
    )
    .orderBy(grants.id);

  const readers = people.map(({ id, name, admin }) => ({
    id,
    name,
    reasons: admin
      ? ["Admin of this installation"]
      : reasons(
          ticket,
          id,
          held.filter(({ userId }) => userId === id),
        ),
  }));
  return { readers, paging: pages };
}

function reasons(ticket: TicketDetails, userId: number, held: HeldGrant[]): string[] {
  const onProject = (...actions: string[]): string[] =>
    held
      .filter((grant) => grant.thingType === "project" && actions.includes(grant.action))
      .map(describe);
  const shares = held.filter((grant) => grant.thingType === "ticket").map(describe);
  const viewReasons = onProject("view", "manage");
  if (!ticket.confidential || viewReasons.length === 0) return [...viewReasons, ...shares];

  const confidentialReasons = [
    ...onProject("view confidential", "manage"),
    ...(ticket.authorId === userId ? ["Its author"] : []),
    ...(ticket.assigneeId === userId ? ["Its assignee"] : []),
  ];
  return confidentialReasons.length > 0
    ? [...new Set([...viewReasons, ...confidentialReasons]), ...shares]
    : shares;
}

function describe({ action, thingType, thingId, group, expiresAt }: HeldGrant): string {
  const access =
    thingType === "ticket"
      ? "Shared"
      : `“${action}” on ${thingId ? "this project" : "all projects"}`;
  const until = expiresAt && `until ${utcDay(expiresAt)}`;
  return [access, group && `through the group ${group}`, until].filter(Boolean).join(", ");
}
