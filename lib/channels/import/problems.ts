import { AppError } from "@/lib/platform/errors";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";

/** The file cannot be read on, or cannot be imported as it is. */
export class BadFile extends AppError {}

/** A row that cannot be imported. The message names the row, the column and the cause. */
export class BadRow extends Error {
  constructor(
    message: string,
    readonly ambiguous = false,
  ) {
    super(message);
  }
}

/** A value that cannot be read. Whoever knows its row and column adds them. */
export class BadValue extends Error {}

/** A date that reads both ways, in a file that does not show which is meant. */
export class AmbiguousDate extends BadValue {}

/** `place` is "Row 4", counted as a spreadsheet does, or "Item 4". */
export function located(place: string, column: string | undefined, cause: string): string {
  return `${place}${column === undefined ? "" : `, column ${quoted(column)}`}: ${cause}.`;
}

export function quoted(value: string): string {
  return `“${cleanLine(excerpt(value, 60))}”`;
}
