import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import {
  type FormContent,
  blockedSenders,
  bounces,
  contacts,
  heldMails,
  heldOriginals,
  mails,
  pendingRequests,
} from "@/db/schema";
import { type Pattern, mayHold } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { blockJournal } from "@/lib/tracker/blocked-senders/journal";
import { heldMailJournal } from "@/lib/tracker/held-mail/journal";
import { withoutSecret } from "@/lib/tracker/history/erase-leftovers";
import { eraseFromLog } from "./mail-log";
import type { Traces } from "./traces";

/** Erases from what is kept of mail and forms outside tickets. Call it after the contacts are erased. */
export async function eraseFromMail(tx: Tx, traces: Traces, address: Pattern): Promise<void> {
  await eraseFromLog(tx, traces, address);
  await tx.journal.destroy(heldMailJournal, isAmong(heldMails.id, traces.heldIds));
  await tx.journal.destroy(blockJournal, isAmong(blockedSenders.id, traces.blockIds));
  await tx.delete(pendingRequests).where(isAmong(pendingRequests.id, traces.pendingIds));
  await eraseFromOthersHeld(tx, traces.projectIds, address);
  await eraseFromOthersForms(tx, traces.projectIds, address);
  await dropDeliveryRecords(tx, traces.email);
}

/** Someone else's held mail must not be lost, so the address is replaced wherever it is not encoded. */
async function eraseFromOthersHeld(tx: Tx, projectIds: number[], address: Pattern): Promise<void> {
  const { id, subject, preview, fileNames } = heldMails;
  const { heldMailId, raw, form } = heldOriginals;
  const text = sql`concat_ws(' ', ${subject}, ${preview}, ${fileNames}, ${form}, encode(${raw}, 'escape'))`;
  const both = eq(heldMailId, id);
  const holding = await tx
    .select({ id })
    .from(heldMails)
    .leftJoin(heldOriginals, both)
    .where(and(isAmong(heldMails.projectId, projectIds), mayHold(text, address)));

  for (const held of holding) {
    const [row] = await tx
      .select({ shown: { subject, preview, fileNames }, raw, form })
      .from(heldMails)
      .leftJoin(heldOriginals, both)
      .where(eq(id, held.id))
      .for("no key update", { of: heldMails });
    if (!row) continue;
    await tx.journal.update(heldMailJournal, held.id, withoutSecret(row.shown, address) as object);
    await tx
      .update(heldOriginals)
      .set({
        raw: row.raw && Buffer.from(address.redact(row.raw.toString("latin1")), "latin1"),
        form: withoutSecret(row.form, address) as typeof row.form,
      })
      .where(eq(heldMailId, held.id));
  }
}

async function eraseFromOthersForms(tx: Tx, projectIds: number[], address: Pattern): Promise<void> {
  const { id, deskId, content } = pendingRequests;
  const holding = and(isAmong(deskId, projectIds), mayHold(content, address));
  for (const form of await tx.select({ id, content }).from(pendingRequests).where(holding)) {
    await tx
      .update(pendingRequests)
      .set({ content: withoutSecret(form.content, address) as FormContent })
      .where(and(eq(id, form.id), holding));
  }
}

/** The queue and the bounces are the site's, so a row stays while another project has a use for it. */
async function dropDeliveryRecords(tx: Tx, email: string): Promise<void> {
  const hasForm = (await tx.$count(pendingRequests, eq(pendingRequests.email, email))) > 0;
  const isContact = (await tx.$count(contacts, eq(contacts.email, email))) > 0;
  const unused = [...(hasForm ? [] : ["confirm request"]), ...(isContact ? [] : ["help desk"])];
  await tx.delete(mails).where(and(eq(mails.recipient, email), inArray(mails.letter, unused)));
  if (hasForm || isContact) return;
  await tx.delete(bounces).where(and(eq(bounces.address, email), isNull(bounces.userId)));
}
