import * as z from "zod";
import { type Renames, apiName } from "./names";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** A zod schema as it travels in JSON, where a time is text. */
export function jsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema: json }) {
      if (zodSchema._zod.def.type === "date") {
        Object.assign(json, { type: "string", format: "date-time" });
      }
      // What zod adds of its own accord would only clutter the description.
      if (json.format) delete json.pattern;
      if (json.minimum === Number.MIN_SAFE_INTEGER) delete json.minimum;
      if (json.maximum === Number.MAX_SAFE_INTEGER) delete json.maximum;
    },
  });
  return described;
}

/** A verb's input, with its fields named as in the API. */
export function inputSchema(schema: z.ZodObject, renames?: Renames): JsonSchema {
  const fields = Object.entries(schema.shape).map(([name, field]) => [
    apiName(name, renames),
    field,
  ]);
  return jsonSchema(z.object(Object.fromEntries(fields)));
}

/** Each of the things that a value may be. */
export function alternatives(schema: JsonSchema): JsonSchema[] {
  if (schema.anyOf) return schema.anyOf.flatMap(alternatives);
  const types = [schema.type].flat() as JsonSchema["type"][];
  return types.map((type) => ({ ...schema, type }));
}
