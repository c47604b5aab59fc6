import * as z from "zod";
import { fileFields } from "@/lib/files/input";
import { day, flag, id, line, text, tooLong, tooShort } from "@/lib/input/fields";
import { tagNames } from "@/lib/tags/input";
import { characterCount } from "@/lib/text/clean";
import { PRIORITIES } from "./priorities";

const MAX_TITLE = 255;

export const ticketFields = z.object({
  title: line(MAX_TITLE),
  description: text(),
  stateId: id().optional(),
  assigneeId: id().nullish(),
  priority: z.enum(PRIORITIES, `must be one of ${PRIORITIES.join(", ")}`).optional(),
  dueOn: day().nullish(),
  confidential: flag().optional(),
  tags: tagNames().optional(),
  ...fileFields,
});

export const moveInput = z.object({ projectId: id() });

/**
 * With a project's minimum length for descriptions. A `stored` text always passes, so that neither a
 * raised minimum nor the marker of an erasure blocks other edits.
 */
export function ticketInput(
  min: number,
  stored?: { title: string; description: string },
): typeof ticketFields {
  const orStored =
    (field: "title" | "description", test: (value: string) => boolean) => (value: string) =>
      value === stored?.[field] || test(value);
  return ticketFields.extend({
    title: line(Infinity).refine(
      orStored("title", (value) => characterCount(value) <= MAX_TITLE),
      tooLong(MAX_TITLE),
    ),
    description: text().refine(
      orStored("description", (value) => characterCount(value.trim()) >= min),
      tooShort(min),
    ),
  });
}
