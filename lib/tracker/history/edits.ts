import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, type EntryLine, readEntries } from "@/lib/core/journal";

/** A journal line, with what is needed to show it. */
export interface ShownLine extends EntryLine {
  /** If the line stands for an edit of a long text: both versions. */
  edit?: { before: string; after: string };
  /** If the line names a file that the reader may open: its revision at that point. */
  revision?: number;
  /** If the line names a modified comment or post: the changes to its files. */
  files?: ShownLine[];
}

export interface ShownEntry extends JournalEntry {
  lines: ShownLine[];
}

const LONG_TEXTS = ["description", "text"];

/**
 * Adds edits and revisions from the entries that lines link to. Call it after `forReader`, which
 * removes the links to what the reader may not see.
 */
export async function withEdits(entries: JournalEntry[]): Promise<ShownEntry[]> {
  const ids = entries.flatMap(({ lines }) =>
    lines.flatMap((line) =>
      isModified(line) || line.kind === "attachment" ? (line.targetEntryId ?? []) : [],
    ),
  );
  const children = ids.length > 0 ? await readEntries(db(), isAmong(journalEntries.id, ids)) : [];
  const childEdits = new Map(
    children.map(({ id, lines }) => [id, lines.map(editOf).find(Boolean)]),
  );
  const revisions = new Map(children.map(({ id, lines }) => [id, revisionIn(lines)]));

  return entries.map((entry) => ({
    ...entry,
    lines: entry.lines.map((line) => ({
      ...line,
      edit: editOf(line) ?? childEdits.get(line.targetEntryId ?? 0),
      revision: revisions.get(line.targetEntryId ?? 0),
    })),
  }));
}

function isModified(line: EntryLine): boolean {
  return line.kind === "member" && line.old === line.new;
}

function editOf({ property, old, new: next }: EntryLine): ShownLine["edit"] {
  const isEdit =
    LONG_TEXTS.includes(property) && typeof old === "string" && typeof next === "string";
  return isEdit ? { before: old, after: next } : undefined;
}

function revisionIn(lines: EntryLine[]): number | undefined {
  const revision = lines.find(({ property }) => property === "revision")?.new;
  return typeof revision === "number" ? revision : undefined;
}
