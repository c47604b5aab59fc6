import type * as z from "zod";
import { type Body, isObject } from "./body";
import { type JsonSchema, alternatives, jsonSchema } from "./json-schema";
import { type Renames, apiName } from "./names";

const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

/**
 * The fields that a schema declares, under the names that the verbs use. Nothing else gets through,
 * so a key that means something to a verb, such as a web form's `base`, cannot be sent from here.
 * Version 1 has its fields in a `wrapper`, and like Rails also takes them without.
 */
export function declaredFields(
  schema: z.ZodObject | undefined,
  given: Body["fields"],
  { renames, wrapper }: { renames?: Renames; wrapper?: string } = {},
): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const [field, rule] of Object.entries<z.ZodType>(schema?.shape ?? {})) {
    const name = apiName(field, renames);
    const value =
      given instanceof URLSearchParams
        ? fromForm(given, wrapper ? [`${wrapper}[${name}]`, name] : [name], rule)
        : fromJson(given, name, wrapper);
    if (value !== undefined) fields[field] = value;
  }
  return fields;
}

function fromJson(body: Record<string, unknown>, name: string, wrapper?: string): unknown {
  const wrapped = wrapper && body[wrapper];
  return (isObject(wrapped) ? wrapped : body)[name];
}

/** A form has only text, so the schema says what each value stands for. What fits nothing stays text. */
function fromForm(form: URLSearchParams, keys: string[], rule: z.ZodType): unknown {
  const values = keys.flatMap((key) => [...form.getAll(key), ...form.getAll(`${key}[]`)]);
  if (values.length === 0) return undefined;

  const schema = jsonSchema(rule);
  const list = alternatives(schema).find(({ type }) => type === "array");
  // An empty value clears an optional field. For one that is required, it is more likely an unset variable.
  const required = !rule.safeParse(undefined).success;
  if (required && rule.safeParse(null).success && values.at(-1) === "") return undefined;
  if (!list) return typed(values.at(-1)!, schema);
  return values.filter(Boolean).map((value) => typed(value, list.items as JsonSchema));
}

function typed(text: string, schema: JsonSchema): unknown {
  const types = alternatives(schema).map(({ type }) => type);
  if (types.includes("null") && (text === "" || (text === "null" && types.includes("integer"))))
    return null;
  if (types.includes("integer") && /^-?\d+$/.test(text)) return Number(text);
  return (types.includes("boolean") ? FLAGS.get(text) : undefined) ?? text;
}
