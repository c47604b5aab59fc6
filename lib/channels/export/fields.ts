import { apiName } from "@/lib/channels/api/names";
import {
  type CustomValues,
  type Field,
  type Kind,
  type Values,
  byField,
  valueOf,
} from "@/lib/tracker/fields/field";
import { optionOf } from "@/lib/tracker/fields/text";

export type Cell = string | number | null | undefined;

/** A field's CSV columns, by heading. */
export function csvColumns<K extends Kind>(
  field: Field<K>,
  { withEmail }: { withEmail: boolean },
): Record<string, (ticket: object) => Cell> {
  const columns = Object.entries(FORMATS[field.kind].csv(field, withEmail));
  return Object.fromEntries(
    columns.map(([heading, cell]) => [heading, (ticket: object) => cell(valueOf(field, ticket))]),
  );
}

/** A ticket's values for the JSON export, by name. */
export function jsonValues(fields: readonly Field[], ticket: object): Record<string, unknown> {
  const jsonOf = <K extends Kind>(field: Field<K>): unknown =>
    FORMATS[field.kind].json(valueOf(field, ticket));
  return byField(fields, jsonOf, ({ key }) => apiName(key));
}

/** A ticket's custom values for the JSON export. Only a person is an object. */
export function customJson(values: CustomValues): object {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      typeof value === "object" && !Array.isArray(value) ? personJson(value) : value,
    ]),
  );
}

export function personJson(person: Values["person"]): object | null {
  return person && { name: person.name, email: person.email || undefined };
}

/** Puts the keys in `released` first and newer ones last, because scripts may rely on the order. */
export function inReleasedOrder<Value>(
  released: string[],
  values: Record<string, Value>,
): Record<string, Value> {
  const first = released.filter((name) => name in values).map((name) => [name, values[name]]);
  return { ...Object.fromEntries(first), ...values };
}

interface Format<K extends Kind> {
  csv(field: Field<K>, withEmail: boolean): Record<string, (value: Values[K]) => Cell>;
  json(value: Values[K]): unknown;
}

const AS_STORED = {
  csv: ({ label }: Field) => ({ [label]: (value: Cell) => value }),
  json: (value: unknown) => value,
};

const FORMATS: { [K in Kind]: Format<K> } = {
  number: AS_STORED,
  url: AS_STORED,
  multi_select: {
    ...AS_STORED,
    csv: ({ label }) => ({ [label]: (names) => names.map(inList).join(", ") }),
  },
  type: {
    csv: ({ label }) => ({ [label]: (type) => type?.name }),
    json: (type) => type?.name ?? null,
  },
  milestone: {
    csv: ({ label }) => ({ [label]: (milestone) => milestone?.name }),
    json: (milestone) => milestone?.name ?? null,
  },
  estimate: AS_STORED,
  text: AS_STORED,
  long_text: AS_STORED,
  date: AS_STORED,
  checkbox: { ...AS_STORED, csv: ({ label }) => ({ [label]: yesOrNo }) },
  select: {
    ...AS_STORED,
    csv: (field) => ({ [field.label]: (value) => optionOf(field, value)?.label ?? value }),
  },
  person: {
    csv: ({ label }, withEmail) => ({
      [label]: (person) => person?.name,
      ...(withEmail && { [`${label} email`]: (person) => person?.email }),
    }),
    json: personJson,
  },
  state: {
    csv: ({ label }) => ({ [label]: ({ name }) => name, Closed: ({ closed }) => yesOrNo(closed) }),
    json: ({ name, closed, category }) => ({ name, closed, category }),
  },
  tags: {
    csv: ({ label }) => ({ [label]: (tags) => tags.map(({ name }) => name).join(", ") }),
    json: (tags) => tags.map(({ name, color }) => ({ name, color })),
  },
};

function inList(name: string): string {
  return /[,"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

function yesOrNo(value: boolean): string {
  return value ? "Yes" : "No";
}
