import type { Contact } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { contactJournal } from "./journal";
import { contactLine } from "./lines";
import { lockContact } from "./locks";
import { changed, newKeys, recordForTeam } from "./records";

// The team never gets a link: whoever holds one writes as that person.

/** Ends a contact's link to the conversation. They still get mail, and can answer it. */
export const endLink = mutation(async (tx, actor, contactId: Id) => {
  const { contact } = await lockContact(tx, actor, contactId);
  await changeLink(tx, contact, false);
  return changed(tx, contact);
});

/** Gives a contact a new link, which their next mail carries. Every earlier one stays ended. */
export const renewLink = mutation(async (tx, actor, contactId: Id) => {
  const { contact } = await lockContact(tx, actor, contactId);
  await changeLink(tx, contact, true);
  return changed(tx, contact);
});

export async function changeLink(tx: Tx, contact: Contact, open: boolean): Promise<void> {
  if (!open && contact.linkKey === null) return;
  await tx.journal.update(contactJournal, contact.id, { linkKey: open ? newKeys().linkKey : null });
  const line = contactLine("link", contact.linkKey ? contact : null, open ? contact : null);
  await recordForTeam(tx, contact.ticketId, line);
}
