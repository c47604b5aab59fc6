import * as z from "zod";
import { type Renames, apiName } from "./names";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Converts a zod schema to JSON Schema, with dates as date-time strings. */
export function jsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema: json }) {
      if (zodSchema instanceof z.ZodDate) {
        Object.assign(json, { type: "string", format: "date-time" });
      }
      // Drop the patterns and integer bounds that zod adds by itself: they clutter the
      // documentation.
      if (json.format) delete json.pattern;
      if (json.minimum === Number.MIN_SAFE_INTEGER) delete json.minimum;
      if (json.maximum === Number.MAX_SAFE_INTEGER) delete json.maximum;
    },
  });
  return described;
}

/** The JSON Schema of a verb's input, with the API's field names. */
export function inputSchema(schema: z.ZodObject, renames?: Renames): JsonSchema {
  const fields = Object.entries(schema.shape).map(([name, field]) => [
    apiName(name, renames),
    field,
  ]);
  return jsonSchema(z.object(Object.fromEntries(fields)));
}

/** Flattens a union (`anyOf`, or a list of types) into one schema per type. */
export function alternatives(schema: JsonSchema): JsonSchema[] {
  if (schema.anyOf) return schema.anyOf.flatMap(alternatives);
  const types = [schema.type].flat() as JsonSchema["type"][];
  return types.map((type) => ({ ...schema, type }));
}
