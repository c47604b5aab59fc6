import type { Database } from "@/db/client";
import { humanize } from "@/lib/platform/text/humanize";

// A label is what a record was called when an entry was written. It is stored as data, in one of
// three forms: the record's own name, the JSON parts of a composed label, or `UNNAMED`.

export type DerivedLabel<Row> = NameOf<Row> | ComposedLabel<Row>;

/**
 * Derives a name from a record's data, and adds no words of ours. It is written as a method, so that
 * the model of one table can stand for a `Model` of any.
 */
type NameOf<Row> = { name(row: Row, db: Database): string | Promise<string> }["name"];

/** A label that needs words of ours. Its parts are stored, and the phrase is made when it is read. */
interface ComposedLabel<Row> {
  parts(row: Row, db: Database): Parts | Promise<Parts>;
  /** Must go on reading the parts that earlier releases stored. */
  format(parts: Parts): string;
}

type Parts = Record<string, string | number | null>;

interface Labelled<Row> {
  type: string;
  identifier?: string | DerivedLabel<Row>;
}

/** The stored label of a record that has no name. It is shown by its number, as in "Ticket #4". */
export const UNNAMED = "";

// Filled as models are declared. Whatever shows entries imports every model, through `forReader`.
const formats = new Map<string, (parts: Parts) => string>();

export function registerLabel<Row>({ type, identifier }: Labelled<Row>): void {
  if (typeof identifier === "object") formats.set(type, identifier.format);
}

export async function labelToStore<Row extends Record<string, unknown>>(
  db: Database,
  { identifier }: Labelled<Row>,
  row: Row,
): Promise<string> {
  if (typeof identifier === "function") return identifier(row, db);
  if (typeof identifier === "object") return JSON.stringify(await identifier.parts(row, db));
  return identifier && row[identifier] ? String(row[identifier]) : UNNAMED;
}

/**
 * Earlier releases stored the finished phrase, which never begins with a brace and is shown as it
 * is.
 */
export function labelToShow(type: string, id: number, stored: string): string {
  if (stored === UNNAMED) return `${humanize(type)} #${id}`;
  const format = formats.get(type);
  return format && stored.startsWith("{") ? format(JSON.parse(stored)) : stored;
}
