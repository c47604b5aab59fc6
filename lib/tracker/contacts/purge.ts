import { type SQLWrapper, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { contactMails, contacts, mails } from "@/db/schema";
import { purgeRows } from "@/lib/core/journal";
import { contactJournal } from "./journal";

/** Removes these tickets' contacts with their history, and the waiting or refused mail that holds their addresses. */
export async function purgeContactsOf(db: Database, ticketIds: SQLWrapper): Promise<void> {
  const theirs = inArray(contacts.ticketId, ticketIds);
  const queued = db
    .select({ id: contactMails.mailId })
    .from(contactMails)
    .innerJoin(contacts, eq(contacts.id, contactMails.contactId))
    .where(theirs);
  await db.delete(mails).where(inArray(mails.id, queued));
  await purgeRows(db, contactJournal, theirs);
}
