import { isDeepStrictEqual } from "node:util";
import { AmbiguousDate, BadRow, BadValue, problemMessage } from "../problems";
import type { Row, Table } from "../read/table";
import { isBlank } from "./cells";

/** A way in which a ticket keeps less than its row held. */
export type Loss =
  | "second value"
  | "long title"
  | "long tag"
  | "many tags"
  | "assignees"
  | "milestones"
  | "files"
  | "absent comments";

/** A value that was left out of a row, which is still imported. */
export interface Warning {
  column?: string;
  cause: string;
}

type Parse<Value> = (value: unknown, column: string) => Value;

/** One row's filled cells, grouped by what they are imported as. Reading one can throw `BadRow`. */
export class RowReader {
  readonly cells = new Map<string, Row["cells"]>();
  readonly losses = new Set<Loss>();
  readonly warnings: Warning[] = [];

  constructor(
    private readonly table: Table,
    private readonly row: Row,
    /** The names of the fields whose bad values are left out instead of refusing the row. */
    private readonly lenient: ReadonlySet<string>,
  ) {
    for (const cell of row.cells) {
      if (isBlank(cell[1])) continue;
      const field = table.fieldOf(cell[0]);
      if (this.cells.has(field)) this.cells.get(field)!.push(cell);
      else this.cells.set(field, [cell]);
    }
  }

  all<Value>(field: string, read: Parse<Value>): Value[] {
    const values: Value[] = [];
    for (const [column, value] of this.cells.get(field) ?? []) {
      try {
        values.push(read(value, column));
      } catch (error) {
        if (!(error instanceof BadValue)) throw error;
        this.reject(field, error.message, { column, ambiguous: error instanceof AmbiguousDate });
      }
    }
    return values;
  }

  first<Value>(field: string, read: Parse<Value>): Value | undefined {
    const [value, ...others] = this.all(field, read);
    if (others.some((other) => !isDeepStrictEqual(other, value))) this.losses.add("second value");
    return value;
  }

  /** Refuses the row, or notes a warning if the field is lenient. */
  reject(
    field: string,
    cause: string,
    { column = this.columnOf(field), ambiguous = false } = {},
  ): void {
    if (!this.lenient.has(field))
      throw new BadRow(problemMessage(this.row.place, column, cause), ambiguous);
    this.warnings.push({ column, cause: `${cause}. The value is left out` });
  }

  private columnOf(field: string): string | undefined {
    return this.row.cells.find(([name]) => this.table.fieldOf(name) === field)?.[0];
  }
}
