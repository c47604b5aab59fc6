import { MAX_ROW_CHARACTERS } from "../limits";

/** Where the quotes of a file go wrong. Both numbers count from 1. */
export class CsvFault extends Error {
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
  /** A space follows each of its delimiters. */
  spaced: boolean;
  /** False for a last row that has no line end. */
  ended: boolean;
}

const UNCLOSED = "the quote that opens this cell is never closed";

/**
 * The rows of a text whose lines end in line feeds, blank ones included.
 *
 * Parsers are either strict, and refuse `5" disk`, or lenient, and let one unclosed quote swallow
 * the rows that follow. This one takes a stray quote as text only where no row can be lost by it.
 * If the text is `padded`, one space after each delimiter is no part of the cell.
 */
export async function* csvRows(
  pieces: AsyncIterable<string> | Iterable<string>,
  delimiter: string,
  padded = false,
): AsyncGenerator<CsvRow> {
  const readRow = rowReader(delimiter, padded);
  let text = "";
  let row = 1;
  // A long row is tried again only when the text has doubled, which keeps the work linear.
  let enough = 0;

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
    enough = text.length * 2;
  }

  for await (const piece of pieces) {
    text += piece;
    if (text.length >= enough) yield* wholeRows(false);
  }
  yield* wholeRows(true);
}

export function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}

/** The line that opens or closes a block of code, which comes along with a table copied from Markdown. */
export function isFence([first = "", ...others]: string[]): boolean {
  return /^(`{3,}|~{3,}) ?\w*$/.test(first.trim()) && !others.some(isFilled);
}

type RowReader = (
  text: string,
  start: number,
  row: number,
  mustEnd: boolean,
  last: boolean,
) => { row: CsvRow; next: number } | undefined;

/** Gives nothing if the row may go on in text that is still to come. */
function rowReader(delimiter: string, padded: boolean): RowReader {
  const cellEnd = new RegExp(`[${delimiter}\n]|$`, "g");
  const endFrom = (text: string, at: number): number => {
    cellEnd.lastIndex = at;
    return cellEnd.exec(text)!.index;
  };

  return (text, start, row, mustEnd, last) => {
    const cells: string[] = [];
    let spaced = true;
    const fault = (cause: string): CsvFault => new CsvFault(row, cells.length + 1, cause);

    for (let at = start; ;) {
      let open = at;
      while (text[open] === " ") open++;
      if (at > start && open === at) spaced = false;
      const close = text[open] === '"' ? closingQuote(text, open) : undefined;
      if (close === -1 && mustEnd) throw fault(UNCLOSED);
      if (close === -1) return undefined;

      let end = endFrom(text, close ?? at);
      if (end === text.length && !last) {
        if (mustEnd) throw fault("this row is too long");
        return undefined;
      }

      const inside = close === undefined ? "" : text.slice(open + 1, close);
      if (close !== undefined && !text.slice(close + 1, end).trim()) {
        cells.push(inside.replaceAll('""', '"'));
      } else if (inside.includes("\n") || inside.includes(delimiter)) {
        throw fault(`${UNCLOSED}, or a quote within it is not doubled`);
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
