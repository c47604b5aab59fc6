import { and, desc, gte, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { readEntries } from "@/lib/core/journal";
import { TICKET_TYPES, type Change, changesIn } from "./changes";
import { reactionChanges } from "./reactions";

const LOOK_BACK = 500;

// An entry has the time at which it was written, which may be well before it commits. So a node also
// remembers when it received each change.
let received: { at: number; change: Change }[] = [];

export function remember(changes: Change[]): void {
  const at = Date.now();
  received = [...received, ...changes.map((change) => ({ at, change }))].slice(-LOOK_BACK);
}

/**
 * The changes among the latest entries since a time, for a browser that was not listening. Changes
 * in that same millisecond count, because they may have come after the browser's page was read.
 */
export async function changesSince(time: number): Promise<Change[]> {
  const latest = db()
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .orderBy(desc(journalEntries.id))
    .limit(LOOK_BACK);
  const entries = await readEntries(
    db(),
    and(
      inArray(journalEntries.id, latest),
      inArray(journalEntries.subjectType, [
        ...TICKET_TYPES,
        "topic",
        "milestone",
        "comment",
        "reaction",
      ]),
      gte(journalEntries.createdAt, new Date(time)),
    ),
    { withoutTexts: true },
  );
  const written = entries.map(({ subject, ...entry }) => ({
    ...entry,
    subjectType: subject.type,
    subjectId: subject.id,
  }));
  return [
    ...changesIn(written),
    ...(await reactionChanges(db(), written)),
    ...received.filter(({ at }) => at >= time).map(({ change }) => change),
  ];
}

/** Whether `changesSince` may have left some out. */
export async function hasMissedTooMany(time: number): Promise<boolean> {
  const [next] = await db()
    .select({ at: journalEntries.createdAt })
    .from(journalEntries)
    .orderBy(desc(journalEntries.id))
    .offset(LOOK_BACK)
    .limit(1);
  return next !== undefined && next.at.getTime() >= time;
}
