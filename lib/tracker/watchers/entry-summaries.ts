import { and } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { users } from "@/db/schema";
import type { Line, WrittenEntry } from "@/lib/core/journal";
import { eachUser, mayKnowOfComment } from "@/lib/core/permissions";
import { newlyMentioned } from "@/lib/tracker/mentions/people";

/**
 * The facts of a ticket's journal entry that decide who is notified. It is queued, so it holds no
 * text.
 */
export interface EntrySummary {
  entryId: number;
  ticketId: number;
  created: boolean;
  /** The comment that was posted or, if `posted` is false, edited. */
  commentId: number | null;
  posted: boolean;
  /** Whether the state or the assignee changed. */
  changed: boolean;
  assigneeId: number | null;
  mentioned: number[];
}

/** Summarizes the entries about tickets. It makes no query unless a new text mentions someone. */
export async function summarizeEntries(
  tx: Database,
  entries: WrittenEntry[],
  { mentions }: { mentions: boolean },
): Promise<EntrySummary[]> {
  const writes = entries.filter(({ action }) => action === "create" || action === "update");
  const commentEntries = new Map<unknown, WrittenEntry>(
    writes.flatMap((entry) => (entry.subjectType === "comment" ? [[entry.subjectId, entry]] : [])),
  );

  const summaries: EntrySummary[] = [];
  for (const entry of writes.filter(({ subjectType }) => subjectType === "ticket")) {
    const comment = entry.lines
      .map((line) => (line.property === "comments" ? commentEntries.get(line.new) : undefined))
      .find(Boolean);
    const text = comment ? lineOf(comment, "text") : lineOf(entry, "description");
    const assignee = lineOf(entry, "assignee");
    const [newText, oldText] = [String(text?.new ?? ""), String(text?.old ?? "")];
    const mentioned = mentions ? await newlyMentioned(tx, entry.subjectId, newText, oldText) : [];
    summaries.push({
      entryId: entry.id,
      ticketId: entry.subjectId,
      created: entry.action === "create",
      commentId: comment?.subjectId ?? null,
      posted: comment?.action === "create",
      changed: Boolean(assignee ?? lineOf(entry, "state")),
      assigneeId: typeof assignee?.new === "number" ? assignee.new : null,
      mentioned: comment ? await inAudienceOf(tx, comment.subjectId, mentioned) : mentioned,
    });
  }
  return summaries;
}

/** Whether all watchers are notified. Any other edit notifies only the people whom it mentions. */
export function concernsWatchers({ created, posted, changed }: EntrySummary): boolean {
  return created || posted || changed;
}

/** A mention of someone outside a comment's audience neither notifies them nor makes them a watcher. */
async function inAudienceOf(tx: Database, commentId: number, userIds: number[]): Promise<number[]> {
  const known = userIds.length > 0 && mayKnowOfComment(eachUser, commentId);
  if (!known) return userIds;
  const rows = await tx
    .select({ id: users.id })
    .from(users)
    .where(and(isAmong(users.id, userIds), known));
  return rows.map(({ id }) => id);
}

function lineOf({ lines }: WrittenEntry, property: string): Line | undefined {
  return lines.find((line) => line.property === property);
}
