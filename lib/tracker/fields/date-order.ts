import { Invalid } from "@/lib/platform/errors";
import { type Field, valueOf } from "./field";

/** Refuses changes that would put a date after its `notAfter` date. */
export function checkDateOrder(fields: readonly Field[], stored: object, changes: object): void {
  const [pair] = datesOutOfOrder(fields, { ...stored, ...changes });
  if (!pair) return;
  // The error belongs beside the field that the person changed.
  const [field, problem] =
    pair.earlier.key in changes
      ? [pair.earlier, `can't be after the ${pair.later.label.toLowerCase()}`]
      : [pair.later, `can't be before the ${pair.earlier.label.toLowerCase()}`];
  const error = new Invalid({ [field.key]: [problem] });
  throw Object.assign(error, { message: `${field.label} ${problem}.` });
}

/** The pairs of dates in which the one that should come first does not. */
export function datesOutOfOrder(
  fields: readonly Field[],
  values: object,
): Record<"earlier" | "later", Field<"date">>[] {
  const dates = fields.filter((field) => field.kind === "date");
  return dates.flatMap((earlier) => {
    const later = dates.find(({ key }) => key === earlier.notAfter);
    const [first, last] = [valueOf(earlier, values), later && valueOf(later, values)];
    return later && first && last && first > last ? [{ earlier, later }] : [];
  });
}
