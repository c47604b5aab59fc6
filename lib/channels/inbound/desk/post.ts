import { and, eq, isNull } from "drizzle-orm";
import { type Contact, type Desk, type Ticket, contacts } from "@/db/schema";
import { acknowledge } from "@/lib/channels/desk-mail/acknowledge";
import { noteReceived } from "@/lib/channels/desk-mail/thread";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { excerpt } from "@/lib/platform/text/clean";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { newKeys } from "@/lib/tracker/contacts/records";
import { addAnswer } from "@/lib/tracker/requests/answer";
import { openRequest, openWithoutAddress } from "@/lib/tracker/requests/open";
import { mayBeAnswered } from "../automatic";
import { saveCutText } from "../save-cut-text";
import { senderOf } from "../sender";
import type { Postable } from "./content";
import type { DeskMail } from "./mail";
import type { Writer } from "./writer";

/** Opens a mail's ticket, and has it acknowledged unless that could start a loop. */
export async function postRequest(
  tx: Tx,
  actor: Actor,
  desk: Desk,
  { email, record, writer }: DeskMail,
  { text, fileIds }: Postable,
): Promise<{ ticketId: number }> {
  const title = record.subject || excerpt(withoutMarkup(text), 80) || "(no subject)";
  const input = { requester: writer, title, description: text, fileIds };
  if (!writer.email)
    return { ticketId: (await openWithoutAddress(tx, actor, desk, writer.name, input)).id };

  const { id, contactId } = await openRequest.within(tx, actor, desk.id, input);
  await noteReceived(tx, contactId, email.messageId);
  if (writer.email === senderOf(email) && mayBeAnswered(email)) await acknowledge(tx, contactId);
  return { ticketId: id };
}

/** Adds a released mail to a locked ticket, under the name of whoever sent it. */
export async function postReleasedAnswer(
  tx: Tx,
  actor: Actor,
  ticket: Ticket,
  { writer }: DeskMail,
  { text, cut, fileIds }: Postable,
): Promise<{ ticketId: number; commentId: number }> {
  const contact = await authorOn(tx, ticket.id, writer);
  const input = { text: text || (fileIds.length > 0 ? "" : "(no text)"), fileIds };
  const { id: commentId } = await addAnswer(tx, actor, { contact, ticket }, input);
  await saveCutText(tx, { ticketId: ticket.id, commentId }, cut);
  return { ticketId: ticket.id, commentId };
}

/** Someone who is not on the ticket gets a row that is removed from the start, so no mail and no link. */
async function authorOn(tx: Tx, ticketId: number, writer: Writer): Promise<Contact> {
  const onTicket = and(eq(contacts.ticketId, ticketId), isNull(contacts.deletedAt));
  const [contact] = await tx
    .select()
    .from(contacts)
    .where(and(onTicket, eq(contacts.email, writer.email ?? "")));
  const removed = { ticketId, ...writer, ...newKeys(), deletedAt: new Date() };
  return contact ?? tx.journal.create(contactJournal, removed);
}
