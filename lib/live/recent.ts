import { and, desc, eq, gt, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { readEntries } from "@/lib/journal";
import { type Change, changeOf } from "./changes";

const LOOK_BACK = 500;

// An entry bears the time it was written, which may be well before it commits. So a node also goes
// by the time at which it heard of a change.
let heard: { at: number; change: Change }[] = [];

export function remember(changes: Change[]): void {
  const at = Date.now();
  heard = [...heard, ...changes.map((change) => ({ at, change }))].slice(-LOOK_BACK);
}

/** What was announced since a time, for those who were not listening: among the latest entries only. */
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
      eq(journalEntries.subjectType, "ticket"),
      gt(journalEntries.createdAt, new Date(time)),
    ),
  );
  return [
    ...entries.map((entry) => changeOf({ ...entry, subjectId: entry.subject.id })),
    ...heard.filter(({ at }) => at > time).map(({ change }) => change),
  ];
}

/** Whether `changesSince` may have left some out. */
export async function tooLongAgo(time: number): Promise<boolean> {
  const [next] = await db()
    .select({ at: journalEntries.createdAt })
    .from(journalEntries)
    .orderBy(desc(journalEntries.id))
    .offset(LOOK_BACK)
    .limit(1);
  return next !== undefined && next.at.getTime() > time;
}
