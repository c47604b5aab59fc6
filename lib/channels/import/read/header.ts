import { cleanLine } from "@/lib/platform/text/clean";
import type { ImportField } from "../fields";
import { CsvSyntaxError, type CsvRow, csvRows, isFence } from "./csv";

export interface Header {
  delimiter: string;
  /** The header's row number, from 1. The rows above it are taken for a heading, and ignored. */
  row: number;
  names: string[];
  /** Every delimiter is followed by a space, which is not part of the cell. */
  padded: boolean;
  /** There is a Markdown code fence above the header. */
  fenced: boolean;
}

// The tab comes first, so that a file with a single column is not split at its commas.
const DELIMITERS = ["\t", ",", ";", "|"];
const ROWS_SEARCHED = 20;

/**
 * Finds the row and the delimiter that give the most known column names. If no name is known, a row
 * with several columns is preferred.
 */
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
      // A row of values can hold words such as "Task" and "Done", which are also column names.
      // Below a row that is at least as wide, one or two such words count as values. Directly below
      // a likely header, any number do.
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

// A single cell with a known name, such as the heading "Task", scores less than several known
// columns.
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
    // Syntax errors are expected here: the delimiter may be wrong, and the sample may end mid-row.
    if (!(error instanceof CsvSyntaxError)) throw error;
  }
  return rows;
}
