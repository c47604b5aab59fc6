import { randomUUID } from "node:crypto";
import MailComposer from "nodemailer/lib/mail-composer/index.js";
import type Mail from "nodemailer/lib/mailer";
import { vi } from "vitest";
import { db } from "@/db/client";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { inboxAddressFor } from "@/lib/channels/inbound/addresses";
import { type TestUser, aMember, aProject, aTicket } from "./factories";

export const INBOX = "tickets@example.org";

export async function replyAddress(user: TestUser, ticket: { id: number }) {
  return inboxAddressFor((await signerFor(db(), user))("reply", ticket.id));
}

/** Turns on incoming mail. Ada can reply to a ticket of Ben's by writing to the address `to`. */
export async function aTicketToAnswer() {
  vi.stubEnv("MAIL_INBOX", INBOX);
  const project = await aProject();
  const ada = await aMember(project, "create tickets");
  const ben = await aMember(project, "create tickets");
  const ticket = await aTicket(project, {}, ben);
  return { project, ticket, ada, ben, to: await replyAddress(ada, ticket) };
}

/** A raw message, as a mail client would write it. */
export function aMessage(from: { email: string }, to: string, parts: Mail.Options = {}) {
  const usual = {
    from: from.email,
    to,
    subject: "Re: Hello",
    messageId: `<${randomUUID()}@example.com>`,
  };
  return new MailComposer({ ...usual, ...parts }).compile().build();
}

/** A reply above a quotation of the whole mail. */
export const replyAboveQuote = (reply: string, quoted: string) =>
  `${reply}\n\nOn Mon, 4 May 2026 at 10:02, Ticketee wrote:\n${quoted.replace(/^/gm, "> ")}`;
