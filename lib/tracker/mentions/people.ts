import { type SQL, and, eq, inArray } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { tickets, users } from "@/db/schema";
import { type Person, byName, peopleIn, person } from "@/lib/accounts/users/queries";
import { isActive } from "@/lib/accounts/users/records";
import { type Actor, eachUser, ticketVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { MAX_ID, type Id, toId } from "@/lib/platform/input/ids";
import { nameMatches } from "@/lib/platform/markdown/mention-syntax";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { findMentions, resolveMentions } from "./find";

/** Where a mention is being written: on an existing ticket, or on a new ticket in a project. */
export type MentionContext = { ticketId: Id } | { projectId: Id; confidential: boolean };

const MAX_SUGGESTIONS = 8;

/** Returns the users who can see the ticket and are mentioned in `text`, but not in `earlier`. */
export async function newlyMentioned(
  tx: Database,
  ticketId: number,
  text: string,
  earlier: string,
): Promise<number[]> {
  const mentions = findMentions(text);
  const ids = mentions.ids.filter((id) => id <= MAX_ID);
  if (ids.length + mentions.typed.length === 0) return [];

  const filter = mentions.typed.length === 0 ? inArray(users.id, ids) : undefined;
  const people = await readersOf(tx, ticketId, filter);
  const mentionedEarlier = resolveMentions(findMentions(earlier), people);
  return resolveMentions(mentions, people).filter((id) => !mentionedEarlier.includes(id));
}

/**
 * Suggests people for autocompletion: those who can see the ticket and have a word in their name
 * that starts with `typed`.
 */
export async function suggestMentions(
  actor: Actor,
  context: MentionContext,
  typed: string,
): Promise<Person[]> {
  const people = await ("ticketId" in context
    ? peopleOnTicket(actor, toId(context.ticketId))
    : peopleOnNewTicket(actor, toId(context.projectId), context.confidential));
  return people
    .filter((person) => person.id !== actor.id && nameMatches(person, typed))
    .slice(0, MAX_SUGGESTIONS);
}

async function peopleOnTicket(actor: Actor, ticketId: number): Promise<Person[]> {
  const visible = await db().$count(tickets, and(eq(tickets.id, ticketId), ticketVisibleTo(actor)));
  if (!visible) throw new NotFound("ticket");
  return readersOf(db(), ticketId);
}

async function peopleOnNewTicket(
  actor: Actor,
  projectId: number,
  confidential: boolean,
): Promise<Person[]> {
  const { id } = await getStoredProject(actor, projectId);
  return peopleIn(actor, id, confidential ? "view confidential" : "view");
}

function readersOf(database: Database, ticketId: number, filter?: SQL): Promise<Person[]> {
  return database
    .select(person)
    .from(users)
    .innerJoin(tickets, eq(tickets.id, ticketId))
    .where(and(isActive, filter, ticketVisibleTo(eachUser)))
    .orderBy(...byName);
}
