import { cleanLine } from "@/lib/platform/text/clean";
import { foldCase } from "@/lib/platform/text/fold";

export const MAX_TAG_LENGTH = 50;
export const MAX_TAGS = 50;

/** The comma, also as Chinese and Arabic keyboards type it. */
export const COMMA = /[,，،]/;

/** The names in what was typed: split at commas, trimmed, and each once, in its first spelling. */
export function splitTags(typed: string[]): string[] {
  const names = new Map<string, string>();
  for (const part of typed.flatMap((text) => text.split(COMMA))) {
    const name = cleanLine(part).replace(/\s+/g, " ");
    if (name && !names.has(foldCase(name))) names.set(foldCase(name), name);
  }
  return [...names.values()];
}
