import { cleanLine } from "@/lib/platform/text/clean";
import type { ImportField } from "../fields";
import { CsvFault, type CsvRow, csvRows, isFence } from "./csv";

export interface Header {
  delimiter: string;
  /** Counted from 1. What stands above it is a heading, and is ignored. */
  row: number;
  names: string[];
  /** A space follows each delimiter, and is no part of the cell. */
  padded: boolean;
  /** A Markdown fence stands above it. */
  fenced: boolean;
}

// The tab comes first, so that a file with a single column is not split at its commas.
const DELIMITERS = ["\t", ",", ";", "|"];
const ROWS_SEARCHED = 20;

/** The row, and the delimiter, that give the most known column names. Failing any, the most columns. */
export async function findHeader(
  start: string,
  fieldOf: (name: string) => ImportField | undefined,
): Promise<Header | undefined> {
  let best: { header: Header; score: number } | undefined;
  for (const delimiter of DELIMITERS) {
    const rows = await firstRows(start, delimiter);
    let widest = 0;
    let belowHeader = false;
    for (const [index, { cells, spaced }] of rows.entries()) {
      const names = cells.map(cleanLine);
      const width = names.filter(Boolean).length;
      if (width === 0) belowHeader = false;
      if (width === 0 || isFence(cells) || /^sep=/i.test(names[0]!)) continue;
      const fields = new Set(names.map(fieldOf).filter((field) => field !== undefined));
      // Below a row that is as wide, a word or two such as "Task" and "Done" are values. Right below
      // a likely header, so is any number of them.
      const isValues =
        width > 1 && width <= widest && (belowHeader || fields.size < Math.min(3, width));
      belowHeader ||= fields.has("title") && fields.size > 1;
      widest = Math.max(widest, width);
      const score = isValues
        ? 0
        : scoreOf(width, fields, rows[index + 1]?.cells.length === cells.length);
      if (best && score <= best.score) continue;
      const padded = cells.length > 1 && spaced;
      const fenced = rows.slice(0, index).some((above) => isFence(above.cells));
      best = { header: { delimiter, row: index + 1, names, padded, fenced }, score };
    }
  }
  return best?.header;
}

// One word that happens to be known, as in a heading "Task", counts less than several columns.
function scoreOf(width: number, fields: Set<ImportField>, agreesWithNext: boolean): number {
  if (width === 1) return fields.has("title") ? 50 : 1;
  if (fields.has("title") || fields.size > 1) return 100 * fields.size;
  return agreesWithNext ? 20 : 10;
}

async function firstRows(start: string, delimiter: string): Promise<CsvRow[]> {
  const rows: CsvRow[] = [];
  try {
    let filled = 0;
    for await (const row of csvRows([start], delimiter)) {
      rows.push(row);
      if (row.cells.some(Boolean) && ++filled === ROWS_SEARCHED) break;
    }
  } catch (error) {
    // With the wrong delimiter, or in a row that is cut short here, quotes are bound to go wrong.
    if (!(error instanceof CsvFault)) throw error;
  }
  return rows;
}
