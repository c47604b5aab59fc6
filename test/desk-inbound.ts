import { randomUUID } from "node:crypto";
import { desc, eq } from "drizzle-orm";
import { vi } from "vitest";
import { db } from "@/db/client";
import { comments, contacts, heldMails } from "@/db/schema";
import { inboxAddressFor } from "@/lib/channels/inbound/addresses";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { aDesk } from "./desk";
import { INBOX, aMessage } from "./inbound";

type Parts = Parameters<typeof aMessage>[2];

export const aStranger = (domain = "customer.example") =>
  `rita-${randomUUID().slice(0, 8)}@${domain}`;

/** Turns on incoming mail and a desk, whose public address is `to`. */
export async function aDeskToWriteTo(settings: Parameters<typeof aDesk>[0] = {}) {
  vi.stubEnv("MAIL_INBOX", INBOX);
  const desk = await aDesk(settings);
  return { ...desk, to: inboxAddressFor(desk.publicAddress)! };
}

/** Delivers a mail from Rita Marsh at this address. */
export async function write(email: string, to: string, parts: Parts = {}, envelope?: string[]) {
  const usual = { from: `Rita Marsh <${email}>`, subject: "My parcel", text: "It is late." };
  const raw = await aMessage({ email }, to, { ...usual, ...parts });
  return receiveMail(raw, { way: "pipe", envelope }) as Promise<Record<string, never>>;
}

/** A stranger's ticket at a new desk, and the address at which they answer. */
export async function aMailedRequest(settings: Parameters<typeof aDesk>[0] = {}) {
  const desk = await aDeskToWriteTo(settings);
  const email = aStranger();
  const { ticketId } = await write(email, desk.to);
  const [contact] = await db().select().from(contacts).where(eq(contacts.ticketId, ticketId!));
  const token = replyTokenOf(contact!);
  return {
    desk,
    email,
    ticketId: ticketId!,
    contact: contact!,
    token,
    replyTo: inboxAddressFor(token)!,
  };
}

/** Newest first. */
export const heldIn = ({ id }: { id: number }) =>
  db().select().from(heldMails).where(eq(heldMails.projectId, id)).orderBy(desc(heldMails.id));

export const commentsOn = (ticketId: number) =>
  db().select().from(comments).where(eq(comments.ticketId, ticketId)).orderBy(comments.id);
