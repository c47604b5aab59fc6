import { cleanLine, cleanText, excerpt } from "@/lib/platform/text/clean";
import { BadValue } from "../problems";

// Parsers for single cells. A CSV cell is always text, and a JSON cell can be any value.

/** A person as the file names them, not yet matched to a member. */
export interface ImportedPerson {
  name: string;
  /** An e-mail address or a login. */
  address?: string;
  /** Set if they wrote to a help desk. They chose their own name, so it matches no member. */
  outsider?: { name: string; email: string | null };
}

const MAX_NAME = 100;

export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return value == null || (Array.isArray(value) && value.length === 0);
}

export function parseText(value: unknown): string {
  if (value !== null && typeof value === "object") throw new BadValue("it must be text");
  // Strip ANSI colour codes, which come with text that was pasted from a terminal.
  return cleanText(String(value ?? "").replace(/\u001b\[[\d;]*m/g, ""));
}

/** Reads one line of text, given as it is or as the `name` of an object such as a label. */
export function parseName(value: unknown): string {
  return cleanLine(parseText(propertyOf(value, "name") ?? value));
}

/** Returns the first of the named properties that is not blank. */
export function propertyOf(value: unknown, ...names: string[]): unknown {
  if (!value || typeof value !== "object") return undefined;
  return names
    .map((name) => (value as Record<string, unknown>)[name])
    .find((property) => !isBlank(property));
}

/**
 * Reads "Ada", "ada@example.com", "Ada <ada@example.com>", or an object with a name, address or
 * login.
 */
export function parsePerson(
  value: unknown,
  names: Map<string, string>,
  addressCell?: unknown,
): ImportedPerson | undefined {
  const isObject = value !== null && typeof value === "object";
  const line = (part: unknown): string => cleanLine(parseText(part).slice(0, 1000));
  const written = line(isObject ? propertyOf(value, "name") : value);
  const [, bare, bracketed] = /^"?(.*?)"?\s*<([^<>\s]+@[^<>\s]+)>$/.exec(written) ?? [];
  const address = bracketed ?? line(isObject ? propertyOf(value, "email", "login") : addressCell);
  const name = (bare ?? written) || address;
  if (!name) return undefined;
  return {
    name: truncate(cleanLine(names.get(name) ?? name), MAX_NAME),
    address: address || name,
  };
}

/** Cuts a text to at most `max` characters, ending in an ellipsis if it was longer. */
export function truncate(text: string, max: number): string {
  return text.length <= max || [...text].length <= max ? text : excerpt(text, max - 1);
}
