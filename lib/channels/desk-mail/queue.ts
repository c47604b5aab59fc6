import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { contactMails } from "@/db/schema";
import { queueMail } from "@/lib/platform/mail/queue";

/** Puts a mail of a contact's thread into the queue, as its id alone. */
export async function queueContactMail(tx: Database, id: number, email: string): Promise<void> {
  const mailId = await queueMail(tx, { email }, "help desk", { contactMailId: id });
  await tx.update(contactMails).set({ mailId }).where(eq(contactMails.id, id));
}
