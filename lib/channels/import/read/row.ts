import type { Format } from "../fields";
import type { CsvRow } from "./csv";
import type { Header } from "./header";

export interface Row {
  /** "Row 4" or "Item 4". */
  place: string;
  cells: [column: string, value: unknown][];
  /** A problem that keeps the row from being imported. */
  error?: RowProblem;
  /** A possible problem. The row is still imported. */
  warning?: RowProblem;
}

export interface RowProblem {
  column?: string;
  cause: string;
  /** The row has missing cells or extra empty ones, which the user can choose to allow. */
  uneven?: boolean;
}

export interface Sheet {
  text(): AsyncIterable<string>;
  header: Header;
  /** The header's names, with one made up for each column that has none. */
  names: string[];
  format: Format;
  allowUnevenRows: boolean;
}

/** A row below the header. Its number counts from the top of the file. */
export interface Line extends CsvRow {
  number: number;
  /** Set if the row is not part of the table, to the reason why. */
  outsideReason?: string;
}
