import { type SQL, and, eq, inArray } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { tickets, users } from "@/db/schema";
import { NotFound } from "@/lib/platform/errors";
import { MAX_ID, type Id, toId } from "@/lib/platform/input/ids";
import { type Actor, eachUser, ticketVisibleTo } from "@/lib/core/permissions";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { type Person, byName, peopleIn, person } from "@/lib/accounts/users/queries";
import { isActive } from "@/lib/accounts/users/records";
import { findMentions, meant } from "./find";
import { nameFits } from "@/lib/platform/markdown/mention-syntax";

/** A ticket, or one that is about to be filed. */
export type Place = { ticketId: Id } | { projectId: Id; confidential: boolean };

const OFFERED = 8;

/** Who is mentioned in `text` but was not in `earlier`, among those who can see the ticket. */
export async function newlyMentioned(
  tx: Database,
  ticketId: number,
  text: string,
  earlier: string,
): Promise<number[]> {
  const mentions = findMentions(text);
  const ids = mentions.ids.filter((id) => id <= MAX_ID);
  if (ids.length + mentions.typed.length === 0) return [];

  const only = mentions.typed.length === 0 ? inArray(users.id, ids) : undefined;
  const people = await readersOf(tx, ticketId, only);
  const already = meant(findMentions(earlier), people);
  return meant(mentions, people).filter((id) => !already.includes(id));
}

/** For completion: those who can see the ticket, and have a word in their name that starts so. */
export async function suggestMentions(
  actor: Actor,
  place: Place,
  typed: string,
): Promise<Person[]> {
  const people = await ("ticketId" in place
    ? peopleOnTicket(actor, toId(place.ticketId))
    : peopleOnNewTicket(actor, toId(place.projectId), place.confidential));
  return people
    .filter((person) => person.id !== actor.id && nameFits(person, typed))
    .slice(0, OFFERED);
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

function readersOf(database: Database, ticketId: number, only?: SQL): Promise<Person[]> {
  return database
    .select(person)
    .from(users)
    .innerJoin(tickets, eq(tickets.id, ticketId))
    .where(and(isActive, only, ticketVisibleTo(eachUser)))
    .orderBy(...byName);
}
