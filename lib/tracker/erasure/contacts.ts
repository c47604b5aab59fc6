import { and, eq, inArray, or } from "drizzle-orm";
import {
  type Contact,
  type Ticket,
  blobs,
  comments,
  contactMails,
  contacts,
  files,
  journalLines,
  mails,
  pendingRequests,
} from "@/db/schema";
import { type Model, about, eraseFromLineLabels, inEntries, secretLine } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { outsider, uploadOf } from "@/lib/core/permissions";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { foldName } from "@/lib/platform/text/names";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { newKeys } from "@/lib/tracker/contacts/records";
import { eraseFromBlobNames } from "@/lib/tracker/history/erase-leftovers";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { WHOLE } from "./patterns";

const authorOf = (model: Model): Model => ({ ...model, erasable: ["authorName"] });

/**
 * Makes a contact of a locked ticket nameless, and ends their tokens and their mail. A requester stays
 * one, so that the ticket keeps its place in the queues and the figures.
 */
export async function eraseContactRow(tx: Tx, ticket: Ticket, contact: Contact): Promise<void> {
  const { id } = contact;
  await dropMail(tx, id);
  await dropUploads(tx, id);
  const row = await tx.journal.update(contactJournal, id, {
    email: null,
    nameKey: "",
    replyKey: newKeys().replyKey,
    linkKey: null,
    ...(id !== ticket.requesterId && { deletedAt: contact.deletedAt ?? new Date() }),
  });
  await tx.journal.erase(contactJournal, row, WHOLE);
  const history = about(ticketJournal, ticket.id);
  await eraseFromLineLabels(tx, { type: contactJournal.type, id }, history, WHOLE);

  if (ticket.contactId === id) await tx.journal.erase(authorOf(ticketJournal), ticket, WHOLE);
  const theirs = and(eq(comments.ticketId, ticket.id), eq(comments.contactId, id));
  for (const comment of await tx.select().from(comments).where(theirs))
    await tx.journal.erase(authorOf(ticketJournal.comments), comment, WHOLE);

  await recordOnTicket(tx, ticket, contact);
}

/** Erases a secret from the names of a locked ticket's contacts. Returns whether any had it. */
export async function eraseFromContactNames(
  tx: Tx,
  ticket: Ticket,
  secret: string,
): Promise<boolean> {
  const history = about(ticketJournal, ticket.id);
  let found = false;
  for (const contact of await tx.select().from(contacts).where(eq(contacts.ticketId, ticket.id))) {
    const hadIt = await tx.journal.erase(contactJournal, contact, secret, ({ name }) => ({
      name,
      nameKey: foldName(String(name)),
    }));
    if (!hadIt) continue;
    await eraseFromLineLabels(tx, { type: contactJournal.type, id: contact.id }, history, secret);
    await recordOnTicket(tx, ticket, contact);
    found = true;
  }
  return found;
}

/** Only the team knows who was in copy. */
async function recordOnTicket(tx: Tx, ticket: Ticket, contact: Contact): Promise<void> {
  const internal = contact.id !== ticket.requesterId && !(await wasRequester(tx, contact));
  const line = { ...secretLine(internal ? "copies" : "requester"), internal };
  const how = { action: "erase", internal, newVersion: !internal } as const;
  await tx.journal.recordValues(ticketJournal, ticket.id, [line], how);
}

async function dropMail(tx: Tx, contactId: number): Promise<void> {
  const thread = eq(contactMails.contactId, contactId);
  const queued = tx.select({ id: contactMails.mailId }).from(contactMails).where(thread);
  await tx.delete(mails).where(inArray(mails.id, queued));
  await tx.delete(contactMails).where(thread);
  await tx.delete(pendingRequests).where(eq(pendingRequests.contactId, contactId));
}

/** The files that they added on their page and never sent. */
async function dropUploads(tx: Tx, contactId: number): Promise<void> {
  const theirs = uploadOf(outsider("web", { contactId }));
  const ids = tx.select({ id: files.id }).from(files).where(theirs);
  await eraseFromBlobNames(tx, inArray(blobs.fileId, ids), WHOLE);
  const dropped = await tx.delete(files).where(theirs).returning({ id: files.id });
  if (dropped.length > 0) await enqueue(tx, "removeGarbage", undefined, { key: "removeGarbage" });
}

async function wasRequester(tx: Tx, { id, ticketId }: Contact): Promise<boolean> {
  const naming = and(
    inEntries(tx, about(ticketJournal, ticketId)),
    eq(journalLines.targetType, contactJournal.type),
    eq(journalLines.property, "requester"),
    or(eq(journalLines.old, id), eq(journalLines.new, id)),
  );
  return (await tx.$count(journalLines, naming)) > 0;
}
