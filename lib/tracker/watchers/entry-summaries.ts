import { and } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { users } from "@/db/schema";
import type { Line, WrittenEntry } from "@/lib/core/journal";
import { eachUser, mayKnowOfComment } from "@/lib/core/permissions";
import { newlyMentioned } from "@/lib/tracker/mentions/people";

/** What one action did to one ticket, as far as watchers care. It holds ids and no text. */
export interface Happening {
  entryId: number;
  ticketId: number;
  created: boolean;
  /** The comment that was posted or, if `posted` is false, edited. */
  commentId: number | null;
  posted: boolean;
  /** The state or the assignee changed. */
  changed: boolean;
  assigneeId: number | null;
  mentioned: number[];
}

/** Asks the database nothing unless a new text mentions someone. */
export async function happeningsIn(
  tx: Database,
  entries: WrittenEntry[],
  { mentions }: { mentions: boolean },
): Promise<Happening[]> {
  const live = entries.filter(({ action }) => action === "create" || action === "update");
  const written = new Map<unknown, WrittenEntry>(
    live.flatMap((entry) => (entry.subjectType === "comment" ? [[entry.subjectId, entry]] : [])),
  );

  const happenings: Happening[] = [];
  for (const entry of live.filter(({ subjectType }) => subjectType === "ticket")) {
    const comment = entry.lines
      .map((line) => (line.property === "comments" ? written.get(line.new) : undefined))
      .find(Boolean);
    const text = comment ? lineOf(comment, "text") : lineOf(entry, "description");
    const assignee = lineOf(entry, "assignee");
    const [now, earlier] = [String(text?.new ?? ""), String(text?.old ?? "")];
    const mentioned = mentions ? await newlyMentioned(tx, entry.subjectId, now, earlier) : [];
    happenings.push({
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
  return happenings;
}

/** Otherwise it is an edit, which is news only to those whom it mentions. */
export function concernsWatchers({ created, posted, changed }: Happening): boolean {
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
