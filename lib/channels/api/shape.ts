import * as z from "zod";

/** How the API represents one type of record: its schema, and the function that converts a row. */
export interface Shape<Row = never> {
  /** The name of the wrapping key in version 1, and of the element in XML. */
  type: string;
  /** The schema's name in the OpenAPI document. */
  title: string;
  schema: z.ZodObject;
  present(row: Row): object;
}

/** Declares a shape. The compiler checks that the result of `present` matches `fields`. */
export function shape<Fields extends z.ZodRawShape, Row>(
  title: string,
  type: string,
  fields: Fields,
  present: (row: Row) => NoInfer<z.output<z.ZodObject<Fields>>>,
): Shape<Row> {
  return { title, type, schema: z.object(fields), present };
}

/** A person's id and name. The id is null for an imported name that has no account. */
export const person = z.object({ id: z.int().nullable(), name: z.string() }).nullable();

/** A `person` who wrote something, and so may be an outsider. */
export const writer = person
  .unwrap()
  .extend({
    outside: z
      .literal(true)
      .optional()
      .describe("Set if they wrote to the help desk without an account. They chose the name."),
  })
  .nullable();

export const imported = z
  .object({ by: person, at: z.date() })
  .nullable()
  .describe("Set if it came from a file: its author did not write it here.");

export const timestamps = { created_at: z.date(), updated_at: z.date() };

export function timesOf(row: {
  createdAt: Date;
  updatedAt: Date;
}): Record<keyof typeof timestamps, Date> {
  return { created_at: row.createdAt, updated_at: row.updatedAt };
}
