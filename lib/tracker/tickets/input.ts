import * as z from "zod";
import { fileFields } from "@/lib/tracker/files/input";
import { MAX_TEXT, day, flag, id, line, text, tooShort } from "@/lib/platform/input/fields";
import { tagNames } from "@/lib/tracker/tags/input";
import { characterCount } from "@/lib/platform/text/clean";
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

export const versionInput = z.object({
  version: id().optional().describe("Refuse with 409 unless it is still at this."),
});

/**
 * With a project's minimum length for descriptions. A `stored` text always passes, so that neither a
 * raised minimum nor the marker of an erasure blocks other edits.
 */
export function ticketInput(
  min: number,
  stored?: { title: string; description: string },
): typeof ticketFields {
  return ticketFields.extend({
    title: line(MAX_TITLE, stored?.title),
    description: text(MAX_TEXT, stored?.description).refine(
      (value) => value === stored?.description || characterCount(value.trim()) >= min,
      tooShort(min),
    ),
  });
}
