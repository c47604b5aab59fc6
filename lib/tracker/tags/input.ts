import * as z from "zod";
import { color, id, line } from "@/lib/platform/input/fields";
import { characterCount } from "@/lib/platform/text/clean";
import { COMMA, MAX_TAGS, MAX_TAG_LENGTH, splitTags } from "./names";

export const TOO_MANY = `are too many (maximum is ${MAX_TAGS} on a ticket)`;

/** Accepts a list of tag names, or one string of comma-separated names. */
export const tagNames = (): z.ZodType<string[], string | string[]> =>
  z
    .union([z.string(), z.array(z.string())], "must be a list of names")
    .transform((typed) => splitTags([typed].flat()))
    .refine((names) => names.length <= MAX_TAGS, TOO_MANY)
    .refine(
      (names) => names.every((name) => characterCount(name) <= MAX_TAG_LENGTH),
      `include a name that is too long (maximum is ${MAX_TAG_LENGTH} characters)`,
    );

export const tagsInput = z.object({ tags: tagNames() });

export const tagInput = z.object({
  name: line(MAX_TAG_LENGTH)
    .overwrite((name) => name.replace(/\s+/g, " "))
    .refine((name) => !COMMA.test(name), "can't contain a comma"),
  color: color(),
});

export const mergeInput = z.object({ intoId: id() });
