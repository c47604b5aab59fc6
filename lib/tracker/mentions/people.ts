import { type SQL, and, eq, ne, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { type Database, db } from "@/db/client";
import { tickets, users } from "@/db/schema";
import { nameKey } from "@/lib/accounts/users/name-key";
import { type Person, byName, peopleIn, person } from "@/lib/accounts/users/queries";
import { isActive } from "@/lib/accounts/users/records";
import {
  type Actor,
  RECORD_RULES,
  eachUser,
  type Viewer,
  seesInternal,
  ticketGrantedTo,
  userKnownTo,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { MAX_ID, type Id, toId } from "@/lib/platform/input/ids";
import { cleanLine } from "@/lib/platform/text/clean";
import { foldName } from "@/lib/platform/text/names";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { MESSAGES_IN } from "@/lib/tracker/messages/threads";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { type Mentions, findMentions, resolveMentions } from "./find";

/** Where a mention is being written: in an existing ticket or topic, or in a new one in a project. */
export type MentionContext =
  | { ticketId: Id }
  | { topicId: Id }
  | { projectId: Id; confidential: boolean };

const MAX_SUGGESTIONS = 8;

/** Returns the users who can see the thread and are mentioned in `text`, but not in `earlier`. */
export async function newlyMentioned(
  tx: Database,
  threadId: number,
  text: string,
  earlier: string,
  type: ThreadType = "ticket",
): Promise<number[]> {
  const mentions = findMentions(text);
  if (mentions.ids.length + mentions.typed.length === 0) return [];

  const before = findMentions(earlier);
  const people = await readersOf(tx, type, threadId, or(mayBeIn(mentions), mayBeIn(before)));
  const mentionedEarlier = resolveMentions(before, people);
  return resolveMentions(mentions, people).filter((id) => !mentionedEarlier.includes(id));
}

/**
 * Whom the mentions in an unsent comment would reach, and which of the people that the actor knows
 * they would not. The caller has checked that the actor sees the ticket.
 */
export async function reachOfMentions(
  actor: Actor,
  ticketId: number,
  mentions: Mentions,
  internal: boolean,
): Promise<{ reached: number[]; missed: Person[] }> {
  if (mentions.ids.length + mentions.typed.length === 0) return { reached: [], missed: [] };
  const sees = ticketGrantedTo(eachUser);
  const people = await db()
    .select({
      ...person,
      sees: sql<boolean>`${sees}`,
      inTeam: sql<boolean>`${seesInternal(eachUser)}`,
    })
    .from(users)
    .innerJoin(tickets, eq(tickets.id, ticketId))
    .where(and(isActive, mayBeIn(mentions), or(sees, userKnownTo(actor))))
    .orderBy(...byName);

  const amongReaders = resolveMentions(
    mentions,
    people.filter((one) => one.sees),
  );
  const meant = new Set([...amongReaders, ...resolveMentions(mentions, people)]);
  const reached = people.filter(
    ({ id, inTeam }) => amongReaders.includes(id) && (inTeam || !internal),
  );
  return {
    reached: reached.map(({ id }) => id),
    missed: people.flatMap((one) =>
      meant.has(one.id) && !reached.includes(one) ? { id: one.id, name: one.name } : [],
    ),
  };
}

/**
 * Suggests people for autocompletion: those who can see the thread and have a word in their name
 * that starts with `typed`.
 */
export async function suggestMentions(
  actor: Actor,
  context: MentionContext,
  typed: string,
): Promise<Person[]> {
  const where = and(
    ne(users.id, actor.id ?? 0),
    sql`strpos(' ' || ${nameKey}, ${` ${foldName(cleanLine(typed))}`}) > 0`,
  );
  if ("projectId" in context) {
    const { id } = await getStoredProject(actor, context.projectId);
    const action = context.confidential ? "view confidential" : "view";
    return peopleIn(actor, id, { action, where, limit: MAX_SUGGESTIONS });
  }
  const [type, id] =
    "topicId" in context
      ? (["topic", toId(context.topicId)] as const)
      : (["ticket", toId(context.ticketId)] as const);
  const { table } = MESSAGES_IN[type].thread;
  const visible = and(eq(table.id, id), RECORD_RULES[type].visibleTo(actor));
  if (!(await db().$count(table, visible))) throw new NotFound(type);
  return readersOf(db(), type, id, and(where, grantedTo(type, actor))).limit(MAX_SUGGESTIONS);
}

/**
 * A condition on `users` that holds for all whom `resolveMentions` could find, and few others: their
 * name begins with the letters of a typed first word, whatever signs stand between.
 */
function mayBeIn({ ids, typed }: Mentions): SQL {
  const starts = typed.flatMap(([first]) =>
    first ? ["^", ...Array.from(first).slice(0, 10)].join("[^a-z0-9]*") : [],
  );
  return or(
    isAmong(
      users.id,
      ids.filter((id) => id <= MAX_ID),
    ),
    starts.length > 0 ? sql`${nameKey} collate "C" ~ ${[...new Set(starts)].join("|")}` : undefined,
  )!;
}

/** An account that sees a ticket only as its requester is not offered, and is offered nobody. */
function grantedTo(type: ThreadType, viewer: Viewer): SQL {
  return type === "ticket" ? ticketGrantedTo(viewer) : RECORD_RULES[type].visibleTo(viewer);
}

function readersOf(
  database: Database,
  type: ThreadType,
  threadId: number,
  filter: SQL | undefined,
): PromiseLike<Person[]> & { limit(rows: number): PromiseLike<Person[]> } {
  const { table } = MESSAGES_IN[type].thread;
  return database
    .select(person)
    .from(users)
    .innerJoin(table, eq(table.id, threadId))
    .where(and(isActive, filter, grantedTo(type, eachUser)))
    .orderBy(...byName);
}
