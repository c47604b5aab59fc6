import { type SQL, and, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { files, projects } from "@/db/schema";
import type { JournalEntry, EntryLine } from "@/lib/core/journal";
import {
  type Actor,
  RECORD_RULES,
  type RecordRule,
  fileOnRecordFor,
  onRecordFor,
  projectVisibleTo,
} from "@/lib/core/permissions";

const HIDDEN_PROJECT = "(hidden project)";

/**
 * History is read under today's rights. Given entries about things that the reader can see, this
 * blanks what those entries say of other things: a hidden project, a deleted message or file.
 */
export async function forReader(reader: Actor, entries: JournalEntry[]): Promise<JournalEntry[]> {
  if (reader.admin) return entries;
  const lines = entries.flatMap((entry) => entry.lines);
  const { comment, post } = RECORD_RULES;
  const among = (type: string, source: Source, rule: SQL): Promise<Set<number>> =>
    matching(targets(lines, type), source, rule);
  const [seenProjects, seenComments, seenPosts, seenFiles] = await Promise.all([
    among("project", { from: sql`${projects}`, id: projects.id }, projectVisibleTo(reader)),
    among("comment", comment, onRecordFor(reader, comment)),
    among("post", post, onRecordFor(reader, post)),
    among("file", { from: sql`${files}`, id: files.id }, fileOnRecordFor(reader)),
  ]);
  const seen: Record<string, Set<number>> = {
    comment: seenComments,
    post: seenPosts,
    file: seenFiles,
  };

  const censor = (line: EntryLine): EntryLine => {
    if (line.targetType === "project") return hideProjects(line, seenProjects);
    if (seen[line.targetType ?? ""]?.has(Number(line.new ?? line.old)) ?? true) return line;
    return { ...line, oldLabel: null, newLabel: null, targetEntryId: null };
  };
  return entries.map((entry) => ({ ...entry, lines: entry.lines.map(censor) }));
}

function hideProjects(line: EntryLine, seen: Set<number>): EntryLine {
  const hidden = (id: unknown): boolean => id !== null && !seen.has(Number(id));
  return {
    ...line,
    ...(hidden(line.old) && { old: null, oldLabel: HIDDEN_PROJECT }),
    ...(hidden(line.new) && { new: null, newLabel: HIDDEN_PROJECT }),
  };
}

function targets(lines: EntryLine[], type: string): number[] {
  const ids = lines.flatMap((line) => (line.targetType === type ? [line.old, line.new] : []));
  return [...new Set(ids.filter((id) => typeof id === "number"))];
}

type Source = Pick<RecordRule, "from" | "id">;

async function matching(ids: number[], { from, id }: Source, rule: SQL): Promise<Set<number>> {
  if (ids.length === 0) return new Set();
  const rows = await db().execute<{ id: number }>(
    sql`select ${id} from ${from} where ${and(isAmong(id, ids), rule)}`,
  );
  return new Set(rows.map((row) => row.id));
}
