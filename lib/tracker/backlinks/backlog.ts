import { desc, eq, lte, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { mentionBacklog } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { SOURCES } from "./sources";
import { rewriteMentions } from "./write";

// The texts that were written before mentions were kept are read in the background, newest first. A
// migration notes in `mention_backlog` where to begin, so a restored backup is read like an upgrade.

const TEXTS_AT_ONCE = 500;

/** Queues the next step, if any texts are left. Every start of the server calls it. */
export function queueMentionBacklog(tx: Database = db()): Promise<void> {
  return enqueue(tx, "readMentionBacklog", undefined, {
    key: "mention backlog",
    lowPriority: true,
    onlyIf: sql`exists (select from ${mentionBacklog})`,
  });
}

/** A background task that reads the next few texts in one short transaction, and queues itself again. */
export function readMentionBacklog(): Promise<void> {
  return db().transaction(async (tx) => {
    const [next] = await tx.select().from(mentionBacklog).limit(1).for("update");
    if (next) await readNext(tx, next);
    await queueMentionBacklog(tx);
  });
}

async function readNext(
  tx: Database,
  { type, upTo }: typeof mentionBacklog.$inferSelect,
): Promise<void> {
  const { table } = SOURCES[type];
  // The lock makes an edit of one of these texts come wholly before this step, or after it.
  const rows = await tx
    .select({ id: table.id })
    .from(table)
    .where(lte(table.id, upTo))
    .orderBy(desc(table.id))
    .limit(TEXTS_AT_ONCE)
    .for("share");
  const ids = rows.map(({ id }) => id);
  await rewriteMentions(tx, SOURCES[type], ids);

  const ofType = eq(mentionBacklog.type, type);
  if (ids.length === 0) await tx.delete(mentionBacklog).where(ofType);
  else
    await tx
      .update(mentionBacklog)
      .set({ upTo: ids.at(-1)! - 1 })
      .where(ofType);
}
