import { isDeepStrictEqual } from "node:util";
import {
  type JournalEntry,
  type EntryLine,
  type Model,
  isErased,
  propertyLabel,
  tickOf,
} from "@/lib/core/journal";
import { Conflict } from "@/lib/platform/errors";
import { tickBetween, withTick, withoutTicks } from "@/lib/platform/markdown/tasks";
import { humanize } from "@/lib/platform/text/humanize";

export function changedSince(model: Model, line: EntryLine): Conflict {
  return new Conflict(
    `${propertyLabel(model, line)} has changed since, so this cannot be reverted.`,
  );
}

export function erasedSince(model: Model, line: EntryLine): Conflict {
  return new Conflict(
    `${propertyLabel(model, line)} cannot be reverted to a version from which a secret was erased.`,
  );
}

/** The old values of an entry's fields, as input for a verb, if the locked row still has the new ones. */
export function oldValues(
  model: Model,
  entry: JournalEntry,
  row: Record<string, unknown>,
): Record<string, unknown> {
  const lines = entry.lines.filter(({ kind }) => kind === "value" || kind === "reference");
  return Object.fromEntries(
    lines.map((line) => {
      const field = line.kind === "reference" ? `${line.property}Id` : line.property;
      if (isErased(line.old)) throw erasedSince(model, line);
      if (isDeepStrictEqual(row[field], line.new)) return [field, line.old];
      const text = tickOf(line) && withTickUndone(String(row[field]), line);
      if (!text) throw changedSince(model, line);
      return [field, text];
    }),
  );
}

/** A tick can be taken back after other ticks, which stay. Undefined if anything else has changed. */
function withTickUndone(text: string, line: EntryLine): string | undefined {
  const [before, after] = [line.old as string, line.new as string];
  const task = tickBetween(before, after);
  if (!task || text[task.offset] !== after[task.offset]) return undefined;
  return withoutTicks(text) === withoutTicks(after) ? withTick(text, task, !task.done) : undefined;
}

/** Refuses if the record has been deleted or restored since the entry. */
export function checkTrashUnchanged(entry: JournalEntry, row: { deletedAt: Date | null }): void {
  if ((entry.action === "delete") === (row.deletedAt !== null)) return;
  const since = row.deletedAt ? "deleted" : "restored";
  throw new Conflict(
    `The ${humanize(entry.subject.type).toLowerCase()} has been ${since} since, so this cannot be reverted.`,
  );
}
