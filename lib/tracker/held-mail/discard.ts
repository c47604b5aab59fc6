import { and, eq, isNotNull } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { heldMails, journalEntries } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { type Actor, heldMailVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toSerial } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { blockSender, unblockSender } from "@/lib/tracker/blocked-senders/block";
import { blockJournal } from "@/lib/tracker/blocked-senders/journal";
import { covers } from "@/lib/tracker/blocked-senders/rule";
import { discardInput } from "./input";
import { heldMailJournal } from "./journal";
import { lockHeld } from "./records";

/** Sets mail aside. It can be restored until the sweep deletes it. Nobody is told. */
export const discardHeld = mutation(async (tx, actor, ids: Id[], input: unknown = {}) => {
  const mails = [];
  for (const id of ids.toSorted((a, b) => Number(a) - Number(b)))
    mails.push(await lockHeld(tx, actor, id));
  const { block } = parse(discardInput, input);

  const chosen = new Set(mails.flatMap(({ id, status }) => (status === "waiting" ? id : [])));
  let blocked = false;
  for (const { projectId, senderEmail } of block ? mails : []) {
    if (!senderEmail) continue;
    const sender = block === "domain" ? senderEmail.slice(senderEmail.indexOf("@")) : senderEmail;
    await blockSender.within(tx, actor, projectId, { sender });
    for (const id of await waitingFrom(tx, actor, projectId, sender)) chosen.add(id);
    blocked = true;
  }
  const stillWaiting = and(isAmong(heldMails.id, [...chosen]), eq(heldMails.status, "waiting"))!;
  await tx.journal.updateAll(heldMailJournal, stillWaiting, {
    status: "discarded",
    reviewedAt: new Date(),
    announced: false,
  });
  const entryId = await entryAbout(tx, [heldMailJournal.type, blockJournal.type]);
  return { count: chosen.size, blocked, entryId };
});

export const restoreHeld = mutation(async (tx, actor, id: Id) => {
  const mail = await lockHeld(tx, actor, id);
  await tx.journal.update(heldMailJournal, mail.id, { status: "waiting", reviewedAt: null });
  return { id: mail.id };
});

/** Takes back all that the actor discarded and blocked in the action that wrote this entry. */
export const undoDiscard = mutation(async (tx, actor, entryId: Id) => {
  const { id, batchId, actorId, subjectType, subjectId, action } = journalEntries;
  const own = and(eq(id, toSerial(entryId)), eq(actorId, actor.id ?? 0));
  const entries = await tx
    .select({ subjectType, subjectId, action })
    .from(journalEntries)
    .where(
      and(
        eq(actorId, actor.id ?? 0),
        eq(batchId, tx.select({ batchId }).from(journalEntries).where(own)),
      ),
    )
    .orderBy(subjectId);
  const mails = entries.filter((entry) => entry.subjectType === heldMailJournal.type);
  const blocks = entries.filter(
    (entry) => entry.subjectType === blockJournal.type && entry.action === "create",
  );
  if (mails.length + blocks.length === 0) throw new NotFound("entry");
  for (const mail of mails) await restoreHeld.within(tx, actor, mail.subjectId);
  for (const block of blocks) await unblockSender.within(tx, actor, block.subjectId);
});

async function waitingFrom(
  tx: Tx,
  actor: Actor,
  projectId: number,
  sender: string,
): Promise<number[]> {
  const { id, senderEmail, status } = heldMails;
  const waiting = await tx
    .select({ id, senderEmail })
    .from(heldMails)
    .where(
      and(
        eq(heldMails.projectId, projectId),
        eq(status, "waiting"),
        isNotNull(senderEmail),
        heldMailVisibleTo(actor),
      ),
    );
  return waiting.flatMap((mail) => (covers(sender, mail.senderEmail!) ? mail.id : []));
}
