import { eq } from "drizzle-orm";
import type { EntryAction } from "@/db/schema";
import type { Batch } from "./batch";
import type { Model, Row } from "./define";
import { type Line, childLine, linesBetween } from "./lines";
import { lockRows, saveRows } from "./rows";

/** Records the change to one row in its own entry, and in its parent's if the model declares that. */
export async function recordChange(
  batch: Batch,
  model: Model,
  before: Row | undefined,
  after: Row | undefined,
): Promise<void> {
  const { parent } = model;
  const oldLabel = before && parent ? await batch.names.ofRow(model, before) : null;
  const lines = await linesBetween(batch.names, model, before, after);
  const row = (after ?? before)!;
  await batch.add(model, row, actionBetween(before, after), lines);
  if (!parent) return;

  const [from, to] = [before, after].map((side) =>
    side && !side.deletedAt ? (side[parent.key] as number | null) : null,
  );
  const line = childLine(model, parent);
  const left = { old: row.id, oldLabel };
  const joined = { new: row.id, newLabel: await batch.names.ofId(model, row.id) };

  // A record that becomes internal, or stops being so, vanishes or appears for everyone else.
  const how = { internal: [before, after].every((side) => !side || model.internal?.(side)) };

  if (from && from === to) {
    const changed = lines.map(({ property }) => property);
    if (changed.length > 0 && parent.watches(changed))
      await recordLine(batch, parent.model, from, { ...line, ...left, ...joined }, how);
  } else if (parent.membership) {
    if (from) await recordLine(batch, parent.model, from, { ...line, ...left }, how);
    if (to) await recordLine(batch, parent.model, to, { ...line, ...joined }, how);
  }
}

export interface LineOptions {
  action?: "update" | "erase";
  /** Whether the change raises the record's version, unless this action has done so. */
  newVersion?: boolean;
  /** Whether only holders of `view internal` may notice the change. */
  internal?: boolean;
}

/** Adds lines to the entry of a record whose own row has not changed, and marks it as updated. */
export async function addLines(
  batch: Batch,
  model: Model,
  id: number,
  lines: Line[],
  { action = "update", newVersion = false, internal = false }: LineOptions = {},
): Promise<Row | undefined> {
  const [row] = await (internal
    ? lockRows(batch.db, model, eq(model.table.id, id), 1)
    : saveRows(batch.db, model, [id], {}, newVersion && batch.firstChange(model, id)));
  if (row) await batch.add(model, row, action, lines, internal ? { newVersion } : undefined);
  return row;
}

/** `addLines` for one line, and for each record above that watches the line's property. */
export async function recordLine(
  batch: Batch,
  model: Model,
  id: number,
  line: Line,
  options?: LineOptions,
): Promise<void> {
  const row = await addLines(batch, model, id, [line], options);
  const { parent } = model;
  if (!row || !parent?.watches([line.property])) return;
  const label = await batch.names.ofId(model, id);
  const modified = { old: id, new: id, oldLabel: label, newLabel: label };
  const above = { ...childLine(model, parent), ...modified };
  await recordLine(batch, parent.model, Number(row[parent.key]), above, {
    internal: model.internal?.(row),
  });
}

function actionBetween(before: Row | undefined, after: Row | undefined): EntryAction {
  if (!before) return "create";
  if (!after || (after.deletedAt && !before.deletedAt)) return "delete";
  return before.deletedAt && !after.deletedAt ? "restore" : "update";
}
