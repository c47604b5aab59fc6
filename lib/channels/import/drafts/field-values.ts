import { type Field, type Kind, byField } from "@/lib/tracker/fields/field";
import type { Format } from "../fields";
import { type Someone, nameIn, shortened, someoneIn, textIn } from "./cells";
import type { WrittenDate } from "./dates";
import type { RowReader } from "./row-reader";
import { type Label, MAX_KEY, checkboxIn, listIn, tagsIn } from "./values";

/** By kind, a value as the file has it. A state or an option is still the file's own word for it. */
export interface DraftValues {
  text: string;
  long_text: string;
  date: string | undefined;
  checkbox: boolean;
  select: string;
  person: Someone | undefined;
  state: string;
  tags: Label[];
}

/** How this file writes its values. */
export interface FileStyle {
  format: Format;
  /** People's names, by the account id or login that other cells use for them. */
  names: Map<string, string>;
  dateIn(value: unknown, column: string): WrittenDate;
  proseIn(value: unknown): string;
}

/** A row's values for these fields, by key. Throws `BadRow`. */
export function readValues(
  fields: readonly Field[],
  row: RowReader,
  style: FileStyle,
): Record<string, unknown> {
  return byField(fields, (field) => READERS[field.kind](row, field.import.name, style));
}

export function draftValue<K extends Kind>(field: Field<K>, draft: object): DraftValues[K] {
  return (draft as Record<string, DraftValues[K]>)[field.key] as DraftValues[K];
}

/** Everyone whom the row names in a role, with their address if another column has it. */
export function peopleIn(row: RowReader, role: string, { names }: FileStyle): Someone[] {
  const [address] = row.all(`${role}-address`, textIn);
  const named = row
    .all(role, (value) =>
      listIn(value, address).map(([name, ownAddress]) => someoneIn(name, names, ownAddress)),
    )
    .flat();
  return [...named, named[0] ? undefined : someoneIn(address, names)].filter((person) => !!person);
}

const READERS: { [K in Kind]: (row: RowReader, name: string, style: FileStyle) => DraftValues[K] } =
  {
    text: (row, name) => row.first(name, nameIn) ?? "",
    long_text: (row, name, { proseIn }) => row.all(name, proseIn).join("\n\n"),
    date: (row, name, { dateIn }) => row.first(name, dateIn)?.day,
    checkbox: (row, name) => row.all(name, checkboxIn).includes(true),
    select: wordIn,
    person(row, name, style) {
      const people = peopleIn(row, name, style);
      if (new Set(people.map((person) => person.name)).size > 1) row.losses.add("assignees");
      return people[0];
    },
    state: wordIn,
    tags: (row, name, { format }) =>
      row.all(name, (value) => tagsIn(value, format === "csv")).flat(),
  };

function wordIn(row: RowReader, name: string): string {
  return shortened(row.first(name, nameIn) ?? "", MAX_KEY);
}
