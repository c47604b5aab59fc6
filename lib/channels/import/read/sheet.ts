import { cleanLine } from "@/lib/platform/text/clean";
import { unguardFormula, unguardStart } from "@/lib/platform/text/formula";
import type { Format } from "../fields";
import { BadFile, problemMessage } from "../problems";
import { meansTotal } from "../words/values";
import { CsvSyntaxError, csvRows, isFence, isFilled } from "./csv";
import type { Line, Row, Sheet } from "./row";
import { widthChecker } from "./widths";

const OTHER_HEADER =
  "it is a second header, with other columns than the first. Import each part by itself";

const TOTALS = { cause: "it looks like a row of totals, but becomes a ticket" };

const UNGUARD: Partial<Record<Format, (cell: string) => string>> = {
  "ticketee-csv": unguardFormula,
  "gitlab-csv": unguardStart,
};

/** Returns a function that reads the rows of a CSV or TSV file, from the start on each call. */
export function sheetRows(sheet: Sheet): () => AsyncGenerator<Row> {
  const unguard = UNGUARD[sheet.format] ?? String;
  const checkWidth = widthChecker(sheet, () => linesOf(sheet));
  return async function* () {
    for await (const line of linesOf(sheet)) {
      yield {
        place: `Row ${line.number}`,
        cells: sheet.names.map((name, i) => [name, unguard(line.cells[i] ?? "")]),
        // In a tracker's export, a row of totals has no key and is refused for that instead.
        warning:
          sheet.format === "csv" && meansTotal(line.cells.find(isFilled)!) ? TOTALS : undefined,
        ...(line.outsideReason ? { error: { cause: line.outsideReason } } : await checkWidth(line)),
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
  let outsideReason: string | undefined;
  try {
    for await (const row of csvRows(text(), header.delimiter, header.padded)) {
      const { cells } = row;
      if (++number <= header.row || cells.every(isBlankOrRule)) continue;
      if (isFence(cells)) {
        if (header.fenced)
          outsideReason ??= `it is below row ${number}, whose fence closes the table`;
        else yield { ...row, number, outsideReason: "it is a Markdown fence, and no ticket" };
        continue;
      }
      // Exports that were joined end to end repeat their header.
      if (names.length > 1 && header.names.every((name, i) => name === cleanHeaderCell(cells[i])))
        continue;
      // Refuse a different header, because the rows below it would be read under the wrong names.
      if (isHeader(cells))
        throw new BadFile(problemMessage(`Row ${number}`, undefined, OTHER_HEADER));
      yield { ...row, number, outsideReason };
    }
  } catch (error) {
    if (!(error instanceof CsvSyntaxError)) throw error;
    const column = names[error.column - 1] ?? String(error.column);
    throw new BadFile(problemMessage(`Row ${error.row}`, column, error.message));
  }
}

/** A rule is the line of dashes that Markdown and database shells draw below a header. */
function isBlankOrRule(cell: string): boolean {
  return /^([-=:][-=+]+[-=:])?$/.test(cell.trim());
}

function cleanHeaderCell(cell = ""): string {
  return cleanLine(cell.slice(0, 1000));
}
