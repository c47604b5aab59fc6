import { cleanLine, cleanText, excerpt } from "@/lib/platform/text/clean";
import { BadValue } from "../problems";

// A cell is text in a spreadsheet, and anything at all in JSON.

/** Someone as the file names them. */
export interface Someone {
  name: string;
  /** An e-mail address or a login. */
  address?: string;
}

const MAX_NAME = 100;

export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return value == null || (Array.isArray(value) && value.length === 0);
}

export function textIn(value: unknown): string {
  if (value !== null && typeof value === "object") throw new BadValue("it must be text");
  // Colour codes come along with what is pasted from a terminal.
  return cleanText(String(value ?? "").replace(/\u001b\[[\d;]*m/g, ""));
}

/** A state or a label: its name, or an object that has one. */
export function nameIn(value: unknown): string {
  return cleanLine(textIn(propertyOf(value, "name") ?? value));
}

export function propertyOf(value: unknown, ...names: string[]): unknown {
  if (!value || typeof value !== "object") return undefined;
  return names.map((name) => (value as Record<string, unknown>)[name]).find((it) => !isBlank(it));
}

/** "Ada", "ada@example.com", "Ada <ada@example.com>", or an object with a name, address or login. */
export function someoneIn(
  value: unknown,
  names: Map<string, string>,
  addressCell?: unknown,
): Someone | undefined {
  const object = value !== null && typeof value === "object";
  const line = (part: unknown): string => cleanLine(textIn(part).slice(0, 1000));
  const written = line(object ? propertyOf(value, "name") : value);
  const [, bare, bracketed] = /^"?(.*?)"?\s*<([^<>\s]+@[^<>\s]+)>$/.exec(written) ?? [];
  const address = bracketed ?? line(object ? propertyOf(value, "email", "login") : addressCell);
  const name = (bare ?? written) || address;
  if (!name) return undefined;
  return {
    name: shortened(cleanLine(names.get(name) ?? name), MAX_NAME),
    address: address || name,
  };
}

/** At most `max` characters, with an ellipsis if any were cut. */
export function shortened(text: string, max: number): string {
  return text.length <= max || [...text].length <= max ? text : excerpt(text, max - 1);
}
