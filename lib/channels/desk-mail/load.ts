import { type SQL, and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import {
  type ContactMail,
  type Ticket,
  comments,
  contactMails,
  contacts,
  tickets,
  users,
} from "@/db/schema";
import type { DeskMailProps } from "@/emails/desk-mail";
import { inboxAddressFor } from "@/lib/channels/inbound/addresses";
import { paths } from "@/lib/channels/web/paths";
import { ERASED } from "@/lib/core/journal";
import { commentIsPublic, contactTakesPart } from "@/lib/core/permissions";
import type { Attachment } from "@/lib/platform/mail/message";
import { settings } from "@/lib/platform/settings";
import { linkTokenOf, replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { isOwnAddress } from "@/lib/tracker/desks/own-addresses";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { type StoredFile, filesToMail, readAttachments } from "./files";
import { subjectOf } from "./subject";
import { type Thread, threadOf } from "./thread";

export interface ContactLetterProps extends DeskMailProps {
  subject: string;
  thread?: Thread;
  attachments?: Attachment[];
}

interface Content {
  authorName: string | null;
  text: string;
  files: StoredFile[];
}

type Loaded<Props> = Promise<{ to: string; props: Props } | undefined>;

/** Undefined if the mail may no longer be sent. */
export async function loadContactMail(queued: {
  contactMailId: number;
}): Loaded<ContactLetterProps> {
  const unsent = and(eq(contactMails.id, queued.contactMailId), isNull(contactMails.sentAt))!;
  const mail = await readContactMail(unsent);
  // An address may have become a desk's alias since it was added.
  if (!mail || (await isOwnAddress(db(), mail.to, mail.props.deskId))) return undefined;
  const attachments = await readAttachments(mail.props.files);
  return { to: mail.to, props: { ...mail.props, ...(attachments.length > 0 && { attachments }) } };
}

/** Reads a mail to a contact under today's rules, without the content of its files. */
export async function readContactMail(
  which: SQL,
): Loaded<{ files: StoredFile[]; deskId: number } & ContactLetterProps> {
  const [row] = await db()
    .select({ mail: contactMails, contact: contacts, ticket: tickets })
    .from(contactMails)
    .innerJoin(contacts, eq(contacts.id, contactMails.contactId))
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(which, contactTakesPart));
  if (!row || row.mail.kind === "received") return undefined;
  const { mail, contact, ticket } = row;
  const desk = await findOpenDesk(db(), { projectId: ticket.projectId });
  if (!desk) return undefined;
  const content = await contentOf(mail, ticket);
  if (!content) return undefined;

  const { APP_URL } = settings();
  const thread = await threadOf(contact, mail.id);
  const linkToken = linkTokenOf(contact);
  const props = {
    ...content,
    kind: row.mail.kind,
    authorName: content.authorName ?? desk.name,
    deskId: desk.id,
    deskName: desk.name,
    ticketId: ticket.id,
    subject: await subjectOf(ticket, thread, { echo: mail.kind === "acknowledgement" }),
    thread,
    appUrl: APP_URL,
    url: linkToken && APP_URL + paths.request(linkToken),
    replyTo: inboxAddressFor(replyTokenOf(contact)),
  };
  return { to: contact.email!, props };
}

async function contentOf(mail: ContactMail, ticket: Ticket): Promise<Content | undefined> {
  if (mail.kind === "acknowledgement") return { authorName: null, text: "", files: [] };
  if (mail.kind === "opening") {
    const text = ticket.description;
    const files = await filesToMail({ type: "ticket", id: ticket.id }, text);
    return { authorName: await authorNameOf(ticket), text, files };
  }

  const [comment] = await db()
    .select()
    .from(comments)
    .where(and(eq(comments.id, mail.commentId!), commentIsPublic));
  if (!comment || comment.text.trim() === ERASED) return undefined;
  const files = await filesToMail({ type: "comment", id: comment.id }, comment.text);
  if (!comment.text && files.length === 0) return undefined;
  const name = await authorNameOf(comment);
  // Anyone can choose a name, which must not pass for that of someone in the team.
  const authorName = comment.contactId ? `${name} (outside the team)` : name;
  return { authorName, text: comment.text, files };
}

async function authorNameOf(written: {
  authorId: number | null;
  authorName: string | null;
}): Promise<string | null> {
  if (written.authorId === null) return written.authorName;
  const [author] = await db()
    .select({ name: users.name })
    .from(users)
    .where(eq(users.id, written.authorId));
  return author!.name;
}
