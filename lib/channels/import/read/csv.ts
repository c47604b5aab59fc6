import { MAX_ROW_CHARACTERS } from "../limits";

/** A misplaced quote, or a row that is too long. `row` and `column` count from 1. */
export class CsvSyntaxError extends Error {
  constructor(
    readonly row: number,
    readonly column: number,
    cause: string,
  ) {
    super(cause);
  }
}

export interface CsvRow {
  cells: string[];
  /** Every delimiter in the row is followed by a space. */
  spaced: boolean;
  /** False for a last row that has no line end. */
  ended: boolean;
}

const UNCLOSED = "the quote that opens this cell is never closed";

/**
 * Parses CSV text whose lines end in line feeds, and yields every row, blank ones included.
 *
 * Existing parsers are either strict, and refuse `5" disk`, or lenient, and let one unclosed quote
 * swallow the rows that follow. This one reads a stray quote as text only where that cannot lose a
 * row. If `padded` is set, one space after each delimiter is dropped.
 */
export async function* csvRows(
  chunks: AsyncIterable<string> | Iterable<string>,
  delimiter: string,
  padded = false,
): AsyncGenerator<CsvRow> {
  const readRow = rowParser(delimiter, padded);
  let text = "";
  let row = 1;
  // An incomplete row is parsed again only once the buffer has doubled, which keeps the work
  // linear.
  let retryAtLength = 0;

  function* wholeRows(last: boolean): Generator<CsvRow> {
    let at = 0;
    while (at < text.length) {
      const read = readRow(text, at, row, last || text.length - at > MAX_ROW_CHARACTERS, last);
      if (!read) break;
      yield read.row;
      at = read.next;
      row++;
    }
    text = text.slice(at);
    retryAtLength = text.length * 2;
  }

  for await (const chunk of chunks) {
    text += chunk;
    if (text.length >= retryAtLength) yield* wholeRows(false);
  }
  yield* wholeRows(true);
}

export function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}

/** Whether a row is a Markdown code fence, which often comes with a table copied from Markdown. */
export function isFence([first = "", ...others]: string[]): boolean {
  return /^(`{3,}|~{3,}) ?\w*$/.test(first.trim()) && !others.some(isFilled);
}

type RowParser = (
  text: string,
  start: number,
  row: number,
  mustEnd: boolean,
  last: boolean,
) => { row: CsvRow; next: number } | undefined;

/**
 * Returns a parser for one row, which returns undefined if the row may continue in the next chunk.
 */
function rowParser(delimiter: string, padded: boolean): RowParser {
  const cellEnd = new RegExp(`[${delimiter}\n]|$`, "g");
  const endFrom = (text: string, at: number): number => {
    cellEnd.lastIndex = at;
    return cellEnd.exec(text)!.index;
  };

  return (text, start, row, mustEnd, last) => {
    const cells: string[] = [];
    let spaced = true;
    const syntaxError = (cause: string): CsvSyntaxError =>
      new CsvSyntaxError(row, cells.length + 1, cause);

    for (let at = start; ;) {
      let open = at;
      while (text[open] === " ") open++;
      if (at > start && open === at) spaced = false;
      const close = text[open] === '"' ? closingQuote(text, open) : undefined;
      if (close === -1 && mustEnd) throw syntaxError(UNCLOSED);
      if (close === -1) return undefined;

      let end = endFrom(text, close ?? at);
      if (end === text.length && !last) {
        if (mustEnd) throw syntaxError("this row is too long");
        return undefined;
      }

      const inside = close === undefined ? "" : text.slice(open + 1, close);
      if (close !== undefined && !text.slice(close + 1, end).trim()) {
        cells.push(inside.replaceAll('""', '"'));
      } else if (inside.includes("\n") || inside.includes(delimiter)) {
        throw syntaxError(`${UNCLOSED}, or a quote within it is not doubled`);
      } else {
        end = endFrom(text, at);
        cells.push(text.slice(padded && at > start && open > at ? at + 1 : at, end));
      }
      at = end + 1;
      if (text[end] !== delimiter)
        return { row: { cells, spaced, ended: end < text.length }, next: at };
    }
  };
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at !== -1 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
