import { type SQL, and, eq, gt, inArray, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries, projects, signIns, tickets, users } from "@/db/schema";
import { isActive } from "@/lib/accounts/users/records";
import {
  eachUser,
  mayKnowOfEntry,
  projectVisibleTo,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import type { TicketChange } from "./changes";
import type { LiveUpdate } from "./update";

/**
 * Filters changes into one update for each sign-in, under current rights. A sign-in that has ended is
 * missing from the result. It takes three queries at most, however many browsers are subscribed.
 */
export async function updatesFor(
  signInIds: number[],
  changes: TicketChange[],
): Promise<Map<number, LiveUpdate>> {
  const at = Date.now();
  const active = await db()
    .select({ id: signIns.id, userId: users.id })
    .from(signIns)
    .innerJoin(users, and(eq(users.id, signIns.userId), isActive))
    .where(and(inArray(signIns.id, signInIds), gt(signIns.expiresAt, new Date())));
  const userIds = [...new Set(active.map(({ userId }) => userId))];
  const [visible, removed] = await Promise.all([
    visibleTickets(userIds, changes),
    listsThatLostTickets(userIds, changes),
  ]);

  return new Map(
    active.map(({ id, userId }) => {
      const own = visible.filter((row) => row.userId === userId);
      const projectIds = [...own, ...removed.filter((row) => row.userId === userId)].map(
        ({ projectId }) => projectId,
      );
      return [
        id,
        { at, tickets: own.map(({ ticketId }) => ticketId), projects: [...new Set(projectIds)] },
      ];
    }),
  );
}

async function visibleTickets(
  userIds: number[],
  changes: TicketChange[],
): Promise<{ userId: number; ticketId: number; projectId: number }[]> {
  if (changes.length === 0) return [];
  const ids = [...new Set(changes.map(({ ticketId }) => ticketId))];
  return db()
    .select({ userId: users.id, ticketId: tickets.id, projectId: tickets.projectId })
    .from(users)
    .innerJoin(tickets, and(inArray(tickets.id, ids), ticketVisibleTo(eachUser)))
    .where(and(inArray(users.id, userIds), knowsOfAChange(changes)));
}

/** A condition on `users` and `tickets`: not all of the ticket's changes are hidden comments. */
function knowsOfAChange(changes: TicketChange[]): SQL | undefined {
  const known = mayKnowOfEntry(eachUser);
  if (!known) return undefined;
  const otherwiseChanged = changes.flatMap((change) =>
    change.commentEntryId ? [] : change.ticketId,
  );
  const entryIds = changes.flatMap(({ commentEntryId }) => commentEntryId ?? []);
  return sql`(${isAmong(tickets.id, otherwiseChanged)} or exists (select from ${journalEntries}
    where ${isAmong(journalEntries.id, entryIds)} and ${journalEntries.subjectId} = ${tickets.id} and ${known}))`;
}

/**
 * Whoever had a ticket in their list until now gets only the project's id, so that the list
 * reloads.
 */
async function listsThatLostTickets(
  userIds: number[],
  changes: TicketChange[],
): Promise<{ userId: number; projectId: number }[]> {
  const gone = changes.filter(({ left }) => left);
  if (gone.length === 0) return [];
  return db()
    .selectDistinct({ userId: users.id, projectId: projects.id })
    .from(
      sql`json_to_recordset(${JSON.stringify(gone)}::json) as gone("ticketId" int, "left" int, concealed boolean)`,
    )
    .innerJoin(tickets, sql`${tickets.id} = gone."ticketId"`)
    .innerJoin(projects, sql`${projects.id} = gone."left"`)
    .innerJoin(users, and(inArray(users.id, userIds), projectVisibleTo(eachUser)))
    .where(
      or(
        sql`gone.concealed`,
        eq(tickets.confidential, false),
        projectVisibleTo(eachUser, "view confidential"),
      ),
    );
}
