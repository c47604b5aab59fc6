import * as z from "zod";

// The kinds of value that several settings have. Each arrives as text.

export const optional = z.string().optional();

export const httpUrl = z.url({ protocol: /^https?$/, error: "must be an http or https URL" });

/** A list with commas or spaces between its items. */
export const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

export function upTo(max: number): z.ZodType<number, string> {
  const error = `must be a whole number from 1 to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, error)
    .transform(Number)
    .pipe(z.number(error).min(1, error).max(max, error));
}
