import { and, desc, eq, inArray, isNotNull, notExists, isNull } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type Contact, contacts, projects, tickets } from "@/db/schema";
import { type Actor, inProjectOf, requireRight } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { getProject } from "@/lib/tracker/projects/queries";
import { erasureInput } from "./input";
import { formsOf } from "./names";
import { type Traces, findTraces } from "./traces";

export interface ErasureCounts {
  /** The tickets in which the person took part. */
  tickets: number;
  /** The other tickets and topics that have the address. */
  mentions: number;
  /** Their held mail and unconfirmed forms. */
  waiting: number;
  blocks: number;
}

export interface ErasurePreview extends ErasureCounts {
  email: string;
  names: string[];
  /** The first and last names that are also erased where they stand alone. */
  words: string[];
  /** The projects of their tickets. */
  projects: string[];
}

/** What `eraseRequester` would erase. */
export async function previewErasure(
  actor: Actor,
  projectId: Id,
  input: unknown,
): Promise<ErasurePreview> {
  requireRight((await getProject(actor, projectId)).rights, "manage");
  const traces = await findTraces(db(), actor, parse(erasureInput, input).email);
  const { email, names, ownTicketIds } = traces;
  const theirs = db()
    .select({ id: tickets.projectId })
    .from(tickets)
    .where(isAmong(tickets.id, ownTicketIds));
  const places = await db()
    .select({ name: projects.name })
    .from(projects)
    .where(inArray(projects.id, theirs))
    .orderBy(projects.name);
  const words = formsOf(names).single;
  return { ...countsOf(traces), email, names, words, projects: places.map(({ name }) => name) };
}

export function countsOf(traces: Traces): ErasureCounts {
  return {
    tickets: traces.ownTicketIds.length,
    mentions: traces.otherTicketIds.length + traces.topicIds.length,
    waiting: traces.heldIds.length + traces.pendingIds.length,
    blocks: traces.blockIds.length,
  };
}

/** The address of a contact, removed or not, for an admin of their ticket's project. */
export async function addressToErase(actor: Actor, contactId: Id): Promise<string> {
  const [contact] = await db()
    .select({ email: contacts.email })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(eq(contacts.id, toId(contactId)), inProjectOf(tickets.projectId, actor, "manage")));
  if (!contact?.email) throw new NotFound("contact");
  return contact.email;
}

export type FormerContact = Pick<Contact, "id" | "name" | "email">;

const MAX_FORMER = 50;

/** The people who were taken off a ticket and can still be erased. Empty unless the actor manages it. */
export function formerContacts(actor: Actor, ticketId: number): Promise<FormerContact[]> {
  const { id, name, email } = contacts;
  const again = alias(contacts, "again");
  const present = db()
    .select({ id: again.id })
    .from(again)
    .where(and(eq(again.ticketId, ticketId), eq(again.email, email), isNull(again.deletedAt)));
  return db()
    .selectDistinctOn([email], { id, name, email })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(
      and(
        eq(tickets.id, ticketId),
        inProjectOf(tickets.projectId, actor, "manage"),
        isNotNull(email),
        notExists(present),
      ),
    )
    .orderBy(email, desc(id))
    .limit(MAX_FORMER);
}
