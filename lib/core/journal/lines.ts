import { isDeepStrictEqual } from "node:util";
import { getTableColumns } from "drizzle-orm";
import type { LineKind, Value } from "@/db/schema";
import type { Model, Parent, Row } from "./define";
import type { Names } from "./names";

/** One change to one property. A member line has the member's id in `old`, `new` or both. */
export interface Line {
  kind: LineKind;
  property: string;
  targetType: string | null;
  old: Value;
  new: Value;
  oldLabel: string | null;
  newLabel: string | null;
  /** See the column of `journal_lines`. */
  internal?: boolean;
  /** Set if the property is a custom field. Its key is not enough: two projects may use one. */
  fieldId?: number | null;
}

export const EMPTY_LINE = {
  targetType: null,
  old: null,
  new: null,
  oldLabel: null,
  newLabel: null,
};

/**
 * Compares the stored row with itself, never with earlier entries, so a property that was not
 * journalized before is not blamed on the next editor. A new record has no `before`.
 */
export async function linesBetween(
  names: Names,
  model: Model,
  before: Row | undefined,
  after: Row | undefined,
): Promise<Line[]> {
  const [from, to] = [before, after].map((row) => row && { ...row, ...model.recorded?.(row) });
  const change = (field: string): { old: Value; new: Value } | undefined => {
    const values = { old: valueOf(from, field), new: valueOf(to, field) };
    return isDeepStrictEqual(values.old, values.new) ? undefined : values;
  };
  const lines: Line[] = [];

  for (const property of model.attributes ?? []) {
    const values = change(property);
    if (!values) continue;
    const { old, new: next } = values;
    const labels =
      typeof old === "string" && typeof next === "string" && model.ticks?.[property]?.(old, next);
    const unit = model.units?.[property];
    const units = unit && {
      oldLabel: old === null ? null : await unit.of(before!, names.once),
      newLabel: next === null ? null : await unit.of(after!, names.once),
    };
    lines.push({ ...EMPTY_LINE, kind: "value", property, ...values, ...labels, ...units });
  }
  for (const property of model.flags ?? []) {
    const values = change(property);
    const usual = getTableColumns(model.table)[property]?.default;
    const isUsual = !before && typeof usual === "string" && values?.new === usual;
    if ((values?.old || values?.new) && !isUsual)
      lines.push({ ...EMPTY_LINE, kind: "value", property, ...values });
  }
  for (const property of model.secrets ?? []) {
    if (change(property)) lines.push(secretLine(property));
  }
  for (const [property, target] of Object.entries(model.references ?? {})) {
    const ids = change(`${property}Id`);
    if (!ids) continue;
    lines.push({
      kind: "reference",
      property,
      targetType: target.type,
      ...ids,
      oldLabel: ids.old === null ? null : await names.ofId(target, Number(ids.old)),
      newLabel: ids.new === null ? null : await names.ofId(target, Number(ids.new)),
    });
  }
  for (const [property, target] of Object.entries(model.lists ?? {})) {
    const idsIn = (row?: Row): number[] => (valueOf(row, property) ?? []) as number[];
    const ids = { old: idsIn(from), new: idsIn(to) };
    for (const id of new Set([...ids.old, ...ids.new])) {
      if (ids.old.includes(id) && ids.new.includes(id)) continue;
      const side = ids.old.includes(id) ? "old" : "new";
      const member = { [side]: id, [`${side}Label`]: await names.ofId(target, id) };
      lines.push({ ...EMPTY_LINE, kind: "member", property, targetType: target.type, ...member });
    }
  }
  return lines;
}

/** The start of a parent's line about a child. */
export function childLine({ type, marksLines }: Model, { kind, property }: Parent): Line {
  return { ...EMPTY_LINE, kind, property, targetType: type, ...(marksLines && { internal: true }) };
}

export function secretLine(property: string): Line {
  return { ...EMPTY_LINE, kind: "secret", property };
}

/** Adds a line to those of an entry. Two changes to one thing become one, or cancel out. */
export function mergeLine(lines: Line[], line: Line): void {
  const index = lines.findIndex(
    (earlier) =>
      earlier.property === line.property &&
      earlier.fieldId === line.fieldId &&
      memberId(earlier) === memberId(line),
  );
  const earlier = lines[index];
  if (!earlier) return void lines.push(line);

  const merged = { ...line, old: earlier.old, oldLabel: earlier.oldLabel };
  if (line.internal && !earlier.internal) merged.internal = false;
  // Together with another edit, a tick is just an edit.
  if (line.kind === "value" && !isAmount(line))
    Object.assign(merged, { oldLabel: null, newLabel: null });
  const modifiedMember = memberId(earlier) !== null && earlier.new !== null && merged.new !== null;
  const remains =
    line.kind === "secret" || modifiedMember || !isDeepStrictEqual(merged.old, merged.new);
  lines.splice(index, 1, ...(remains ? [merged] : []));
}

/** Whether a value line is about a number. Its labels, if it has any, are then units. */
export function isAmount(line: Line): boolean {
  return typeof (line.new ?? line.old) === "number";
}

/** The id of the record that a member or attachment line is about. Null for other lines. */
export function memberId(line: Line): number | null {
  return line.kind === "member" || line.kind === "attachment" ? Number(line.new ?? line.old) : null;
}

function valueOf(row: Row | undefined, field: string): Value {
  return (row?.[field] ?? null) as Value;
}
