import { cleanLine } from "@/lib/text/clean";
import { unguardFormula } from "@/lib/text/formula";
import { type Encoding, FORMATS, type Field, type Format, isJson } from "../fields";
import type { Choices } from "../input";
import { MAX_COLUMNS, checkSize } from "../limits";
import { BadFile, located } from "../problems";
import type { Source } from "../source";
import { csvFields, csvFormat, jsonField, jsonFormat, knownField } from "../words/columns";
import { chosenFrom } from "../words/plain";
import { CsvFault, csvRows } from "./csv";
import { detectEncoding, textOf } from "./encoding";
import { type Header, findHeader } from "./header";
import { jsonItems, looksLikeJson } from "./json";

/** Any file as rows of named cells. In JSON a cell can hold a list or an object. */
export interface Table {
  format: Format;
  encoding: Encoding;
  /** Of a spreadsheet, in order and with repeats. JSON names its fields as it goes. */
  header: string[];
  fieldOf(column: string): Field;
  rows(): AsyncGenerator<Row>;
}

export interface Row {
  /** "Row 4" or "Item 4". */
  place: string;
  cells: [column: string, value: unknown][];
  /** What is wrong with the row as a whole. */
  fault?: string;
}

const START_LENGTH = 500_000;
const MAX_DEPTH = 100;
const OTHER_HEADER =
  "it is a second header, with other columns than the first. Import each part by itself";

export async function openTable(source: Source, choices: Choices): Promise<Table> {
  checkSize(source.size);
  const encoding = choices.encoding ?? (await detectEncoding(source));
  const text = (): AsyncGenerator<string> => textOf(source, encoding);
  let start = "";
  for await (const piece of text()) if ((start += piece).length >= START_LENGTH) break;

  const json = looksLikeJson(start);
  if (choices.format && isJson(choices.format) !== json) {
    throw new BadFile(`This file is not ${FORMATS[choices.format]}.`);
  }
  const chosen = chosenFrom(choices.columns);

  if (json) {
    const format = choices.format ?? jsonFormat(start);
    const fieldOf = remembered((name) => chosen(name) ?? jsonField(name, format));
    return { format, encoding, header: [], fieldOf, rows: () => itemRows(text(), start) };
  }

  if (/^\s*<[!?a-z]/i.test(start)) {
    throw new BadFile("This is a web page or XML. Export the tickets as CSV or JSON.");
  }
  const header = await findHeader(start, (name) => chosen(name) ?? knownField(name));
  if (!header) throw new BadFile("The file is empty.");
  if (header.names.length > MAX_COLUMNS) throw new BadFile("The file has too many columns.");
  const names = header.names.map((name, index) => name.slice(0, 200) || `Column ${index + 1}`);
  const format = choices.format ?? csvFormat(header.names.filter(Boolean));
  const fields = csvFields(names, format, chosen);
  return {
    format,
    encoding,
    header: names,
    fieldOf: (name) => fields.get(name) ?? "none",
    rows: () => sheetRows(text(), header, names, format),
  };
}

async function* sheetRows(
  text: AsyncIterable<string>,
  header: Header,
  names: string[],
  format: Format,
): AsyncGenerator<Row> {
  const guarded = format === "ticketee-csv" || format === "gitlab-csv";
  const filled = (cell: string): boolean => cell.trim() !== "";
  const valueOf = (cell = ""): string => {
    const bare = header.padded ? cell.replace(/^ /, "") : cell;
    return guarded ? unguardFormula(bare) : bare;
  };
  const known = new Set(header.names.filter(Boolean));
  const isHeader = (cells: string[]): boolean => {
    const distinct = [...new Set(cells.filter(filled))];
    const count = distinct.filter((cell) => known.has(cell.trim())).length;
    return count >= 3 && count > distinct.length / 2;
  };
  let row = 0;
  try {
    for await (const cells of csvRows(text, header.delimiter)) {
      if (++row <= header.row || !cells.some(filled)) continue;
      // Exports that were joined end to end repeat their header.
      if (names.length > 1 && header.names.every((name, i) => name === tidy(cells[i]))) continue;
      // The rows below it would be read under the wrong names.
      if (isHeader(cells)) throw new BadFile(located(`Row ${row}`, undefined, OTHER_HEADER));
      yield {
        place: `Row ${row}`,
        cells: names.map((name, i) => [name, valueOf(cells[i])]),
        fault: cells.slice(names.length).some(filled)
          ? `it has ${cells.length} cells, but the header has ${names.length}. A cell that holds the separator must be in quotes`
          : undefined,
      };
    }
  } catch (error) {
    if (!(error instanceof CsvFault)) throw error;
    const column = names[error.column - 1] ?? String(error.column);
    throw new BadFile(located(`Row ${error.row}`, column, error.message));
  }
}

async function* itemRows(text: AsyncIterable<string>, start: string): AsyncGenerator<Row> {
  let count = 0;
  for await (const item of jsonItems(text, start)) {
    const place = `Item ${++count}`;
    if (!item || typeof item !== "object" || Array.isArray(item)) {
      yield { place, cells: [], fault: "it is not an object" };
    } else if (isDeeperThan(MAX_DEPTH, item)) {
      yield { place, cells: [], fault: "it is nested too deeply" };
    } else yield { place, cells: Object.entries(item) };
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (!value || typeof value !== "object") return false;
  return depth === 0 || Object.values(value).some((part) => isDeeperThan(depth - 1, part));
}

function tidy(cell = ""): string {
  return cleanLine(cell.slice(0, 1000));
}

function remembered(fieldOf: (name: string) => Field): (name: string) => Field {
  const known = new Map<string, Field>();
  return (name) => {
    if (!known.has(name)) known.set(name, fieldOf(name));
    if (known.size > MAX_COLUMNS) throw new BadFile("The file has too many different fields.");
    return known.get(name)!;
  };
}
