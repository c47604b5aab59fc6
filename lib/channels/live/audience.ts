import { type SQL, and, eq, gt, inArray, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { comments, journalEntries, projects, signIns, tickets, topics, users } from "@/db/schema";
import { isActive } from "@/lib/accounts/users/records";
import {
  commentVisibleOnTicket,
  eachUser,
  inProjectOf,
  mayKnowOfEntry,
  projectVisibleTo,
  ticketVisibleTo,
  topicVisibleTo,
} from "@/lib/core/permissions";
import type { Change, TicketChange, TopicChange } from "./changes";
import { linkedTickets } from "./linked";
import type { LiveUpdate } from "./update";

/**
 * Filters changes into one update for each sign-in, under current rights. A sign-in that has ended is
 * missing from the result. It takes seven queries at most, however many browsers are subscribed.
 */
export async function updatesFor(
  signInIds: number[],
  changes: Change[],
): Promise<Map<number, LiveUpdate>> {
  const at = Date.now();
  const active = await db()
    .select({ id: signIns.id, userId: users.id })
    .from(signIns)
    .innerJoin(users, and(eq(users.id, signIns.userId), isActive))
    .where(and(inArray(signIns.id, signInIds), gt(signIns.expiresAt, new Date())));
  const userIds = [...new Set(active.map(({ userId }) => userId))];
  const ticketChanges = changes.filter((change) => "ticketId" in change);
  const [changed, linked, removed, replanned, discussed] = await Promise.all([
    visibleTickets(userIds, ticketChanges),
    linkedTickets(userIds, ticketChanges),
    listsThatLostTickets(userIds, ticketChanges),
    viewersOf(
      userIds,
      changes.flatMap((change) => ("milestoneOf" in change ? change.milestoneOf : [])),
    ),
    changedTopics(
      userIds,
      changes.filter((change) => "topicId" in change),
    ),
  ]);

  const visible = [...changed, ...linked];

  return new Map(
    active.map(({ id, userId }) => {
      const own = visible.filter((row) => row.userId === userId);
      const projectIds = [
        ...own,
        ...[...removed, ...replanned].filter((row) => row.userId === userId),
      ].map(({ projectId }) => projectId);
      const update: LiveUpdate = {
        at,
        tickets: [...new Set(own.map(({ ticketId }) => ticketId))],
        projects: [...new Set(projectIds)],
      };
      const ownTopics = discussed.filter((row) => row.userId === userId);
      if (ownTopics.length > 0) {
        update.discussions = {
          topics: ownTopics.flatMap(({ topicId, deletedAt }) => (deletedAt ? [] : topicId)),
          projects: [...new Set(ownTopics.map(({ projectId }) => projectId))],
        };
      }
      return [id, update];
    }),
  );
}

async function viewersOf(
  userIds: number[],
  projectIds: number[],
): Promise<{ userId: number; projectId: number }[]> {
  if (projectIds.length === 0) return [];
  return db()
    .select({ userId: users.id, projectId: projects.id })
    .from(users)
    .innerJoin(projects, and(isAmong(projects.id, projectIds), projectVisibleTo(eachUser)))
    .where(inArray(users.id, userIds));
}

/** The changed topics that each user sees, or saw until the change. */
async function changedTopics(
  userIds: number[],
  changes: TopicChange[],
): Promise<{ userId: number; topicId: number; projectId: number; deletedAt: Date | null }[]> {
  if (changes.length === 0) return [];
  const ids = changes.map(({ topicId }) => topicId);
  const deleted = changes.flatMap(({ topicId, deleted }) => (deleted ? topicId : []));
  const { id: topicId, projectId, deletedAt } = topics;
  const sawIt = and(isAmong(topicId, deleted), inProjectOf(projectId, eachUser));
  return db()
    .select({ userId: users.id, topicId, projectId, deletedAt })
    .from(users)
    .innerJoin(topics, and(isAmong(topicId, ids), or(topicVisibleTo(eachUser), sawIt)))
    .where(inArray(users.id, userIds));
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

/** A condition on `users` and `tickets`: not all of the ticket's changes are hidden from them. */
function knowsOfAChange(changes: TicketChange[]): SQL {
  const known = mayKnowOfEntry(eachUser);
  const otherwiseChanged = changes.flatMap((change) =>
    change.entryId || change.commentId ? [] : change.ticketId,
  );
  const entryIds = changes.flatMap(({ entryId }) => entryId ?? []);
  const commentIds = changes.flatMap(({ commentId }) => commentId ?? []);
  return sql`(${isAmong(tickets.id, otherwiseChanged)} or exists (select from ${journalEntries}
    where ${isAmong(journalEntries.id, entryIds)} and ${journalEntries.subjectId} = ${tickets.id} and ${known})
    or exists (select from ${comments} where ${isAmong(comments.id, commentIds)}
      and ${comments.ticketId} = ${tickets.id} and ${commentVisibleOnTicket(eachUser)}))`;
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
