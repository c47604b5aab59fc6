import { AppError } from "@/lib/platform/errors";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";

/** The file cannot be read any further, or cannot be imported as it is. */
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

/** A value that cannot be parsed. `RowReader` catches it and adds the row and the column. */
export class BadValue extends Error {}

/** A date that is valid both day first and month first, in a file that does not show which. */
export class AmbiguousDate extends BadValue {}

/** Formats a problem. `place` is "Row 4", numbered as in a spreadsheet, or "Item 4" in JSON. */
export function problemMessage(place: string, column: string | undefined, cause: string): string {
  return `${place}${column === undefined ? "" : `, column ${quoted(column)}`}: ${cause}.`;
}

export function quoted(value: string): string {
  return `“${cleanLine(excerpt(value, 60))}”`;
}
