import type * as z from "zod";
import { BOOLEANS, FormValue } from "@/lib/platform/input/form-value";
import { type Body, isObject } from "./body";
import { type JsonSchema, alternatives, jsonSchema } from "./json-schema";
import { type Renames, apiName } from "./names";

/**
 * Picks the fields that a schema declares, and renames them to the names that verbs use. Other keys
 * are dropped, so a client cannot send one that a verb treats specially, such as a web form's
 * `base`. Version 1 nests its fields in `wrapper` but, like Rails, also accepts them at the top
 * level.
 */
export function declaredFields(
  schema: z.ZodObject | undefined,
  submitted: Body["fields"],
  { renames, wrapper }: { renames?: Renames; wrapper?: string } = {},
): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const [field, fieldSchema] of Object.entries<z.ZodType>(schema?.shape ?? {})) {
    const name = apiName(field, renames);
    const value =
      submitted instanceof URLSearchParams
        ? fromForm(submitted, wrapper ? [`${wrapper}[${name}]`, name] : [name], fieldSchema)
        : fromJson(submitted, name, wrapper);
    if (value !== undefined) fields[field] = value;
  }
  return fields;
}

function fromJson(body: Record<string, unknown>, name: string, wrapper?: string): unknown {
  const wrapped = wrapper && body[wrapper];
  return (isObject(wrapped) ? wrapped : body)[name];
}

/**
 * Reads a form field and converts its text to the schema's type. A value that cannot be converted
 * stays a string, for the verb to validate.
 */
function fromForm(form: URLSearchParams, keys: string[], fieldSchema: z.ZodType): unknown {
  const values = keys.flatMap((key) => [...form.getAll(key), ...form.getAll(`${key}[]`)]);
  if (values.length === 0) return nestedIn(form, keys.at(-1)!, fieldSchema);

  const schema = jsonSchema(fieldSchema);
  const arraySchema = alternatives(schema).find(({ type }) => type === "array");
  // An empty value clears an optional field. For a required, nullable field it is more likely an
  // unset variable in the client's script, so it counts as missing rather than as null.
  const required = !fieldSchema.safeParse(undefined).success;
  if (required && fieldSchema.safeParse(null).success && values.at(-1) === "") return undefined;
  if (!arraySchema) return coerce(values.at(-1)!, schema);
  return values.filter(Boolean).map((value) => coerce(value, arraySchema.items as JsonSchema));
}

/** Reads an object that is sent as `fields[severity]=High&fields[platforms][]=Web`. */
function nestedIn(form: URLSearchParams, name: string, schema: z.ZodType): object | undefined {
  const values = new Map<string, FormValue>();
  for (const [path, text] of form) {
    const key = path.startsWith(name) && /^\[([^\]]+)\](\[\])?$/.exec(path.slice(name.length))?.[1];
    if (!key) continue;
    if (!values.has(key)) values.set(key, new FormValue([]));
    values.get(key)!.texts.push(text);
  }
  if (values.size === 0) return undefined;
  const object = alternatives(jsonSchema(schema)).find(({ type }) => type === "object");
  // An object with declared keys, such as a requester, holds plain text.
  const read = (key: string, value: FormValue): unknown =>
    Object.hasOwn(object?.properties ?? {}, key) ? value.texts.at(-1) : value;
  return object && Object.fromEntries([...values].map(([key, value]) => [key, read(key, value)]));
}

function coerce(text: string, schema: JsonSchema): unknown {
  const types = alternatives(schema).map(({ type }) => type);
  const takesNumber = types.includes("integer") || types.includes("number");
  if (types.includes("null") && (text === "" || (text === "null" && takesNumber))) return null;
  if (types.includes("number") && /^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  if (types.includes("integer") && /^-?\d+$/.test(text)) return Number(text);
  return (types.includes("boolean") ? BOOLEANS.get(text) : undefined) ?? text;
}
