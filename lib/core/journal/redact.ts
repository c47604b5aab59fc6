import type { Value } from "@/db/schema";
import { spellingsOf } from "./spellings";

/** The marker that replaces an erased secret. A value that contains it cannot be reverted to. */
export const ERASED = "[erased]";

/** What is erased: an exact text, or whatever a pattern finds. */
export type Secret = string | Pattern;

export interface Pattern {
  redact(text: string): string;
  /** A regular expression for PostgreSQL that matches, in any case, each text that `redact` changes. */
  clue?: string;
  /** The properties, and the kinds of custom field, that are left alone. */
  spares?: string[];
}

export function sparedBy(secret: Secret): string[] {
  return typeof secret === "string" ? [] : (secret.spares ?? []);
}

export function isErased(value: Value): boolean {
  return someText(value, (text) => text.includes(ERASED));
}

/** Whether any string in the value contains the secret, at any depth. Object keys count too. */
export function containsText(value: Value, secret: Secret): boolean {
  return someText(value, (text) => redactText(text, secret) !== text);
}

/** A copy of the value with the secret replaced by the marker, wherever `containsText` looks. */
export function redact(value: Value, secret: Secret): Value {
  if (typeof value === "string") return redactText(value, secret);
  if (!value || typeof value !== "object" || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map((item) => redact(item, secret));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [redact(key, secret), redact(item, secret)]),
  );
}

export function redactText(text: string, secret: Secret): string {
  if (typeof secret !== "string") return secret.redact(text);
  return text.replaceAll(spellingsOf(secret), ERASED);
}

function someText(value: Value, test: (text: string) => boolean): boolean {
  if (typeof value === "string") return test(value);
  if (!value || typeof value !== "object" || value instanceof Date) return false;
  const parts = Array.isArray(value) ? value : Object.entries(value).flat();
  return parts.some((part) => someText(part, test));
}
