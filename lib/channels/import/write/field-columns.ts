import type { BuiltInKind } from "@/lib/tracker/fields/built-in";
import { keptNameOf } from "@/lib/tracker/fields/columns";
import { type Field, inputName } from "@/lib/tracker/fields/field";
import type { Draft } from "../drafts/draft";
import { type DraftValues, draftValue } from "../drafts/field-values";
import type { Mapped } from "../plan/mapping";

/** A person's account, or else the name that is kept. */
export type PersonOf = (
  person: DraftValues["person"],
) => [id: number | null, keptName: string | null];

interface Context {
  mapped: Mapped;
  /** Rewrites each "#12" in a text to the number that the ticket gets here. */
  renumber(text: string): string;
  personOf: PersonOf;
}

/** The columns of `tickets` that hold a draft's values for these fields. */
export function draftColumns(
  fields: readonly Field<BuiltInKind>[],
  draft: Draft,
  context: Context,
): Record<string, unknown> {
  const columnsOf = <K extends BuiltInKind>(field: Field<K>): object =>
    COLUMNS[field.kind](field, draftValue(field, draft), context);
  return Object.assign({}, ...fields.map(columnsOf)) as Record<string, unknown>;
}

const COLUMNS: {
  [K in BuiltInKind]: (field: Field<K>, value: DraftValues[K], context: Context) => object;
} = {
  text: ({ key }, text) => ({ [key]: text }),
  long_text: ({ key }, text, { renumber }) => ({ [key]: renumber(text) }),
  date: ({ key }, day) => ({ [key]: day ?? null }),
  checkbox: ({ key }, checked) => ({ [key]: checked }),
  select: ({ key }, _word, { mapped }) => ({ [key]: mapped.options[key]!.value }),
  person(field, person, { personOf }) {
    const [id, keptName] = personOf(person);
    return { [inputName(field)]: id, [keptNameOf(field)]: keptName };
  },
  // The writer sets the state through `enterState`, and adds the tags after all batches.
  state: () => ({}),
  tags: () => ({}),
};
