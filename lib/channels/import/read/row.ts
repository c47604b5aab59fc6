import type { Format } from "../fields";
import type { CsvRow } from "./csv";
import type { Header } from "./header";

export interface Row {
  /** "Row 4" or "Item 4". */
  place: string;
  cells: [column: string, value: unknown][];
  /** What is wrong with the row as a whole. */
  fault?: Remark;
  /** What may be wrong with it. It is imported, with a warning. */
  doubt?: Remark;
}

export interface Remark {
  column?: string;
  cause: string;
  /** It is about cells that are missing, or empty ones too many, which a person can allow. */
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
  /** Why it is no part of the table. */
  stray?: string;
}
