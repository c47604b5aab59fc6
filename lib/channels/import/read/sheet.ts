import { cleanLine } from "@/lib/platform/text/clean";
import { unguardFormula, unguardStart } from "@/lib/platform/text/formula";
import type { Format } from "../fields";
import { BadFile, located } from "../problems";
import { meansTotal } from "../words/values";
import { CsvFault, csvRows, isFence, isFilled } from "./csv";
import type { Line, Row, Sheet } from "./row";
import { widthChecker } from "./widths";

const OTHER_HEADER =
  "it is a second header, with other columns than the first. Import each part by itself";

const TOTALS = { cause: "it looks like a row of totals, but becomes a ticket" };

const UNGUARD: Partial<Record<Format, (cell: string) => string>> = {
  "ticketee-csv": unguardFormula,
  "gitlab-csv": unguardStart,
};

/** The rows of a CSV or TSV file, from its start each time. */
export function sheetRows(sheet: Sheet): () => AsyncGenerator<Row> {
  const unguard = UNGUARD[sheet.format] ?? String;
  const checkWidth = widthChecker(sheet, () => linesOf(sheet));
  return async function* () {
    for await (const line of linesOf(sheet)) {
      yield {
        place: `Row ${line.number}`,
        cells: sheet.names.map((name, i) => [name, unguard(line.cells[i] ?? "")]),
        // In a tracker's file such a row has no key, which is an error.
        doubt:
          sheet.format === "csv" && meansTotal(line.cells.find(isFilled)!) ? TOTALS : undefined,
        ...(line.stray ? { fault: { cause: line.stray } } : await checkWidth(line)),
      };
    }
  };
}

async function* linesOf({ text, header, names }: Sheet): AsyncGenerator<Line> {
  const known = new Set(header.names.filter(Boolean));
  const isHeader = (cells: string[]): boolean => {
    const distinct = [...new Set(cells.filter(isFilled))];
    const count = distinct.filter((cell) => known.has(cell.trim())).length;
    return count >= 3 && count > distinct.length / 2;
  };
  let number = 0;
  let stray: string | undefined;
  try {
    for await (const row of csvRows(text(), header.delimiter, header.padded)) {
      const { cells } = row;
      if (++number <= header.row || cells.every(isBlankOrRule)) continue;
      if (isFence(cells)) {
        if (header.fenced) stray ??= `it is below row ${number}, whose fence closes the table`;
        else yield { ...row, number, stray: "it is a Markdown fence, and no ticket" };
        continue;
      }
      // Exports that were joined end to end repeat their header.
      if (names.length > 1 && header.names.every((name, i) => name === tidy(cells[i]))) continue;
      // The rows below it would be read under the wrong names.
      if (isHeader(cells)) throw new BadFile(located(`Row ${number}`, undefined, OTHER_HEADER));
      yield { ...row, number, stray };
    }
  } catch (error) {
    if (!(error instanceof CsvFault)) throw error;
    const column = names[error.column - 1] ?? String(error.column);
    throw new BadFile(located(`Row ${error.row}`, column, error.message));
  }
}

/** A rule is what Markdown and database shells draw below a header. */
function isBlankOrRule(cell: string): boolean {
  return /^([-=:][-=+]+[-=:])?$/.test(cell.trim());
}

function tidy(cell = ""): string {
  return cleanLine(cell.slice(0, 1000));
}
