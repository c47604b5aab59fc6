import { isFromTracker } from "../words/columns";
import { isFilled } from "./csv";
import type { Line, Remark, Row, Sheet } from "./row";

interface Widths {
  /** The header's, unless most rows end in further, empty cells. */
  usual: number;
  /** Some row of that width ends in an empty cell, so whatever wrote the file leaves none out. */
  writesEmptyCells: boolean;
}

const QUOTE_SEPARATOR = "A cell that holds the separator must be in quotes";

/**
 * Too few cells are the only trace of a line break outside quotes or of a file that was cut off,
 * and too many of a separator outside quotes. That is a fault if the file's writer writes every
 * cell. People leave out the empty ones at a row's end, so in their sheets it is only a doubt.
 */
export function widthChecker(
  { header, names, format, allowUnevenRows }: Sheet,
  lines: () => AsyncIterable<Line>,
): (line: Line) => Promise<Pick<Row, "fault" | "doubt">> {
  const named = header.names.findLastIndex(Boolean) + 1;
  const fromTracker = isFromTracker(header.names, format);
  // Another pass over the file, so it is made only once a row needs it.
  let widths: Promise<Widths> | undefined;

  return async ({ cells, ended }) => {
    const count = cells.length;
    const tooMany = (): Remark => ({
      cause: `it has ${count} cells, but the header has ${names.length}. ${QUOTE_SEPARATOR}`,
    });
    if (cells.slice(names.length).some(isFilled)) return { fault: tooMany() };

    if (count < named || count > names.length) {
      const { usual, writesEmptyCells } = await (widths ??= measure(lines(), names.length));
      if (count !== usual) {
        const remark = count < named ? tooFew(names[count - 1]!, count, named, ended) : tooMany();
        const strict = !allowUnevenRows && (fromTracker || writesEmptyCells);
        return { [strict ? "fault" : "doubt"]: { ...remark, uneven: true } };
      }
    }
    if (ended || !fromTracker) return {};
    const cause = "the file ends here without a line end. Check that it was not cut off";
    return { doubt: { column: names[count - 1], cause } };
  };
}

function tooFew(column: string, count: number, named: number, ended: boolean): Remark {
  const where = `ends here, after ${count} of ${named} cells`;
  const cause = ended
    ? `the row ${where}. Cells are missing, or a cell with a line break is not in quotes`
    : `the file ${where}. It may have been cut off`;
  return { column, cause };
}

async function measure(lines: AsyncIterable<Line>, ofHeader: number): Promise<Widths> {
  const counts = new Map([[ofHeader, 0]]);
  const endingEmpty = new Set<number>();
  for await (const { cells, stray } of lines) {
    if (stray || cells.length < ofHeader || cells.slice(ofHeader).some(isFilled)) continue;
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    if (!isFilled(cells.at(-1)!)) endingEmpty.add(cells.length);
  }
  // One row alone shows no habit.
  const [usual] = [...counts].reduce((best, one) => (one[1] > Math.max(best[1], 1) ? one : best));
  return { usual, writesEmptyCells: endingEmpty.has(usual) };
}
