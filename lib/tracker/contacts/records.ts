import { randomBytes } from "node:crypto";
import type { Contact } from "@/db/schema";
import type { Line } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { contactJournal } from "./journal";
import { contactLine } from "./lines";
import { contactName } from "./names";

/**
 * Adds a person to a ticket that the caller has locked or just made. The caller has checked the
 * rights and the address, and that the ticket has no requester yet if this is to be one.
 */
export async function insertContact(
  tx: Tx,
  ticketId: number,
  person: { name?: string | null; email: string | null },
  role: "requester" | "copy",
): Promise<Contact> {
  const email = person.email?.trim().toLowerCase() ?? null;
  const name = contactName(person.name, email ?? "");
  const contact = await tx.journal.create(contactJournal, { ticketId, name, email, ...newKeys() });
  if (role === "copy") await recordForTeam(tx, ticketId, contactLine("copies", null, contact));
  else await tx.journal.update(ticketJournal, ticketId, { requesterId: contact.id });
  return contact;
}

/** Records a line that leaves the ticket as it was for everyone outside the team. */
export function recordForTeam(tx: Tx, ticketId: number, line: Line): Promise<void> {
  const how = { internal: true, newVersion: false };
  return tx.journal.recordValues(ticketJournal, ticketId, [line], how);
}

/** What a verb about one contact returns. It has no entry to undo if nothing changed. */
export async function changed(tx: Tx, { id }: Contact): Promise<{ id: number; entryId?: number }> {
  return { id, entryId: await entryAbout(tx, [ticketJournal.type]) };
}

export function newKeys(): { replyKey: string; linkKey: string } {
  const key = (): string => randomBytes(32).toString("base64");
  return { replyKey: key(), linkKey: key() };
}
