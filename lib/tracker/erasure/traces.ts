import { and, eq, inArray } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import {
  type Contact,
  blockedSenders,
  contacts,
  heldMails,
  journalEntries,
  journalLines,
  pendingRequests,
  projects,
  tickets,
} from "@/db/schema";
import { ERASED } from "@/lib/core/journal";
import { type Actor, projectVisibleTo } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { mailboxOf } from "@/lib/tracker/blocked-senders/rule";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { NO_NAME } from "@/lib/tracker/contacts/names";
import { isLogged } from "./mail-log";
import { threadsHolding } from "./mentions";
import { addressPattern } from "./patterns";

/** Where an address is, within the projects that the actor manages. */
export interface Traces {
  email: string;
  /** Every name that its contacts have had. */
  names: string[];
  projectIds: number[];
  /** The tickets on which it has or had a contact. */
  ownTicketIds: number[];
  /** The tickets and topics that only mention it. */
  otherTicketIds: number[];
  topicIds: number[];
  heldIds: number[];
  pendingIds: number[];
  blockIds: number[];
}

/** Refuses an address of which there is no trace, whatever other projects may hold. */
export async function findTraces(db: Database, actor: Actor, email: string): Promise<Traces> {
  const idsOf = (rows: { id: number }[]): number[] => rows.map(({ id }) => id);
  // A site admin can bring a project back from the trash, so those are included.
  const managed = actor.admin ? undefined : projectVisibleTo(actor, "manage");
  const projectIds = idsOf(await db.select({ id: projects.id }).from(projects).where(managed));

  const people = await db
    .select({ id: contacts.id, name: contacts.name, ticketId: contacts.ticketId })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(eq(contacts.email, email), isAmong(tickets.projectId, projectIds)))
    .orderBy(contacts.id);
  const own = new Set(people.map(({ ticketId }) => ticketId));
  const address = addressPattern(email);
  const { ticketIds, topicIds } = await threadsHolding(db, projectIds, address);
  const held = await db
    .select({ id: heldMails.id })
    .from(heldMails)
    .where(and(eq(heldMails.senderEmail, email), isAmong(heldMails.projectId, projectIds)));
  const pending = await db
    .select({ id: pendingRequests.id })
    .from(pendingRequests)
    .where(and(eq(pendingRequests.email, email), isAmong(pendingRequests.deskId, projectIds)));
  const blocks = await db
    .select({ id: blockedSenders.id })
    .from(blockedSenders)
    .where(
      and(
        inArray(blockedSenders.sender, [email, mailboxOf(email)]),
        isAmong(blockedSenders.projectId, projectIds),
      ),
    );

  const places = {
    ownTicketIds: [...own],
    otherTicketIds: ticketIds.filter((id) => !own.has(id)),
    topicIds,
    heldIds: idsOf(held),
    pendingIds: idsOf(pending),
    blockIds: idsOf(blocks),
  };
  const isFound =
    Object.values(places).some(({ length }) => length > 0) ||
    (await isLogged(db, actor, { email, projectIds, ...places }, address));
  if (!isFound) throw new Invalid({ email: ["is not in any project that you manage"] });
  return { email, names: await namesOf(db, people), projectIds, ...places };
}

/** The present and past names of these contacts. */
export async function namesOf(
  db: Database,
  people: Pick<Contact, "id" | "name">[],
): Promise<string[]> {
  const ids = people.map(({ id }) => id);
  const past = await db
    .select({ name: journalLines.old })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(
      and(
        eq(journalEntries.subjectType, contactJournal.type),
        isAmong(journalEntries.subjectId, ids),
        eq(journalLines.property, "name"),
      ),
    )
    .orderBy(journalEntries.id);
  const names = [...people, ...past].flatMap(({ name }) => (typeof name === "string" ? name : []));
  return [...new Set(names)].filter((name) => name !== NO_NAME && name !== ERASED);
}
