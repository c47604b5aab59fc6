import type { Value } from "@/db/schema";

/** The marker that replaces an erased secret. A value that contains it cannot be reverted to. */
export const ERASED = "[erased]";

export function isErased(value: Value): boolean {
  return containsText(value, ERASED);
}

/** Whether any string in the value contains `text`, at any depth. Object keys count too. */
export function containsText(value: Value, text: string): boolean {
  if (typeof value === "string") return value.includes(text);
  if (!value || typeof value !== "object" || value instanceof Date) return false;
  const parts = Array.isArray(value) ? value : Object.entries(value).flat();
  return parts.some((part) => containsText(part, text));
}

/** A copy of the value with the secret replaced by the marker, wherever `containsText` looks. */
export function redact(value: Value, secret: string): Value {
  if (typeof value === "string") return value.replaceAll(secret, ERASED);
  if (!value || typeof value !== "object" || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map((item) => redact(item, secret));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [redact(key, secret), redact(item, secret)]),
  );
}
