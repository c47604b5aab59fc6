import { isFromTracker } from "../words/columns";
import { isFilled } from "./csv";
import type { Line, RowProblem, Row, Sheet } from "./row";

interface Widths {
  /** The usual number of cells: the header's, unless most rows end in extra empty cells. */
  usual: number;
  /** A row of the usual width ends in an empty cell, so the file's producer does not omit those. */
  writesEmptyCells: boolean;
}

const QUOTE_SEPARATOR = "A cell that holds the separator must be in quotes";

/**
 * Returns a check of each row's number of cells. Too few cells are the only sign of an unquoted
 * line break or a truncated file, and too many of an unquoted separator. Either is an error if the
 * file's producer writes every cell. People often omit trailing empty cells, so in a handwritten
 * file it is only a warning.
 */
export function widthChecker(
  { header, names, format, allowUnevenRows }: Sheet,
  lines: () => AsyncIterable<Line>,
): (line: Line) => Promise<Pick<Row, "error" | "warning">> {
  const named = header.names.findLastIndex(Boolean) + 1;
  const fromTracker = isFromTracker(header.names, format);
  // Measuring takes another pass over the file, so it waits until a row needs it.
  let widths: Promise<Widths> | undefined;

  return async ({ cells, ended }) => {
    const count = cells.length;
    const tooMany = (): RowProblem => ({
      cause: `it has ${count} cells, but the header has ${names.length}. ${QUOTE_SEPARATOR}`,
    });
    if (cells.slice(names.length).some(isFilled)) return { error: tooMany() };

    if (count < named || count > names.length) {
      const { usual, writesEmptyCells } = await (widths ??= measure(lines(), names.length));
      if (count !== usual) {
        const problem = count < named ? tooFew(names[count - 1]!, count, named, ended) : tooMany();
        const strict = !allowUnevenRows && (fromTracker || writesEmptyCells);
        return { [strict ? "error" : "warning"]: { ...problem, uneven: true } };
      }
    }
    if (ended || !fromTracker) return {};
    const cause = "the file ends here without a line end. Check that it was not cut off";
    return { warning: { column: names[count - 1], cause } };
  };
}

function tooFew(column: string, count: number, named: number, ended: boolean): RowProblem {
  const where = `ends here, after ${count} of ${named} cells`;
  const cause = ended
    ? `the row ${where}. Cells are missing, or a cell with a line break is not in quotes`
    : `the file ${where}. It may have been cut off`;
  return { column, cause };
}

async function measure(lines: AsyncIterable<Line>, headerWidth: number): Promise<Widths> {
  const counts = new Map([[headerWidth, 0]]);
  const endingEmpty = new Set<number>();
  for await (const { cells, outsideReason } of lines) {
    if (outsideReason || cells.length < headerWidth || cells.slice(headerWidth).some(isFilled))
      continue;
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    if (!isFilled(cells.at(-1)!)) endingEmpty.add(cells.length);
  }
  // A width must occur at least twice to replace the header's.
  const [usual] = [...counts].reduce((best, one) => (one[1] > Math.max(best[1], 1) ? one : best));
  return { usual, writesEmptyCells: endingEmpty.has(usual) };
}
