import * as z from "zod";
import {
  type Field,
  type Kind,
  type Values,
  byField,
  inputName,
  valueOf,
} from "@/lib/tracker/fields/field";
import { CATEGORIES } from "@/lib/tracker/states/categories";
import { apiName } from "../names";
import { person } from "../shape";

/** The schemas of these fields in an answer, by their names in the API. */
export function fieldSchemas(fields: readonly Field[]): Record<string, z.ZodType> {
  const schemaOf = <K extends Kind>(field: Field<K>): z.ZodType => SHAPES[field.kind].schema(field);
  return byField(fields, schemaOf, nameInAnswer);
}

/** Makes the function that gives a ticket's values for `fieldSchemas`. */
export function fieldPresenter(
  fields: readonly Field[],
): (ticket: object) => Record<string, unknown> {
  const names = byField(fields, nameInAnswer);
  const present = <K extends Kind>(field: Field<K>, ticket: object): unknown =>
    SHAPES[field.kind].present(valueOf(field, ticket));
  return (ticket) =>
    byField(
      fields,
      (field) => present(field, ticket),
      ({ key }) => names[key]!,
    );
}

/** A milestone is given by its id alone, under the name that it is written by. */
function nameInAnswer(field: Field): string {
  return apiName(field.kind === "milestone" ? inputName(field) : field.key);
}

/** The document is the same for everyone, so it names no custom field. */
export const customValuesSchema = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string()), person]))
  .describe(
    "The custom values that are set, by key: a text, a URL, a day, an option's name, a number, " +
      "true, an array of names, or a person.",
  );

interface FieldShape<K extends Kind> {
  schema(field: Field<K>): z.ZodType;
  present(value: Values[K]): unknown;
}

const unchanged = (value: unknown): unknown => value;

const SHAPES: { [K in Kind]: FieldShape<K> } = {
  number: { schema: () => z.number().nullable(), present: unchanged },
  url: { schema: () => z.string(), present: unchanged },
  multi_select: { schema: () => z.array(z.string()), present: unchanged },
  type: { schema: () => z.string().nullable(), present: (type) => type?.name ?? null },
  milestone: { schema: () => z.int().nullable(), present: (milestone) => milestone?.id ?? null },
  estimate: {
    schema: () => z.number().nullable().describe("In the project's `estimate_unit`."),
    present: unchanged,
  },
  text: { schema: () => z.string(), present: unchanged },
  long_text: { schema: () => z.string().describe("Markdown."), present: unchanged },
  date: { schema: () => z.iso.date().nullable(), present: unchanged },
  checkbox: { schema: () => z.boolean(), present: unchanged },
  select: {
    schema(field) {
      const schema = z.enum(field.options.map(({ value }) => value));
      return field.default === null ? schema.nullable() : schema;
    },
    present: unchanged,
  },
  person: { schema: () => person, present: (value) => value && { id: value.id, name: value.name } },
  state: {
    schema: () =>
      z.object({
        id: z.int(),
        name: z.string(),
        closed: z.boolean(),
        category: z.enum(CATEGORIES),
      }),
    present: ({ id, name, closed, category }) => ({ id, name, closed, category }),
  },
  tags: { schema: () => z.array(z.string()), present: (tags) => tags.map(({ name }) => name) },
};
