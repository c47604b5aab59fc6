import type * as z from "zod";
import { type FieldErrors, Invalid } from "@/lib/platform/errors";

/** Validates a verb's input. Keys that the schema does not name are dropped. */
export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: () => "is invalid" });
  if (result.success) return result.data;

  const fields: FieldErrors = {};
  for (const { path, message } of result.error.issues) {
    const problems = (fields[String(path[0] ?? "input")] ??= []);
    if (!problems.includes(message)) problems.push(message);
  }
  throw new Invalid(fields);
}

/** Reads a field of unvalidated input, for checks that must come before validation. */
export function peek(input: unknown, field: string): unknown {
  return input && typeof input === "object" ? (input as Record<string, unknown>)[field] : undefined;
}
