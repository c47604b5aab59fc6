import * as z from "zod";

/** A kind of record as the API shows it: its schema, and the one way to get there from a row. */
export interface Shape<Row = never> {
  /** The wrapper in version 1, and the element in XML. */
  type: string;
  /** Its name in the OpenAPI document. */
  title: string;
  schema: z.ZodObject;
  present(row: Row): object;
}

/** The compiler holds `present` to the schema. */
export function shape<Fields extends z.ZodRawShape, Row>(
  title: string,
  type: string,
  fields: Fields,
  present: (row: Row) => NoInfer<z.output<z.ZodObject<Fields>>>,
): Shape<Row> {
  return { title, type, schema: z.object(fields), present };
}

/** The id is null for a name that an import kept, of someone who has no account. */
export const person = z.object({ id: z.int().nullable(), name: z.string() }).nullable();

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
