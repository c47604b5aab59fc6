import { cleanLine } from "@/lib/platform/text/clean";
import { foldCase } from "@/lib/platform/text/fold";

export const MAX_TAG_LENGTH = 50;
export const MAX_TAGS = 50;

/** Matches a comma, including the forms that Chinese and Arabic keyboards type. */
export const COMMA = /[,，،]/;

/**
 * Splits typed text into trimmed tag names. Of names that differ only in case, the first is kept.
 */
export function splitTags(typed: string[]): string[] {
  const names = new Map<string, string>();
  for (const part of typed.flatMap((text) => text.split(COMMA))) {
    const name = cleanLine(part).replace(/\s+/g, " ");
    if (name && !names.has(foldCase(name))) names.set(foldCase(name), name);
  }
  return [...names.values()];
}
