import * as z from "zod";
import { MAX_TEXT, day, flag, id, line, text } from "@/lib/platform/input/fields";

export const MAX_MILESTONE_NAME = 100;
/** In one project, open and closed together. Deleted ones do not count. */
export const MAX_MILESTONES = 1000;

const fields = z.object({
  name: line(MAX_MILESTONE_NAME),
  description: text().optional().describe("Markdown."),
  startOn: day().nullish().describe("With `due_on`, it makes the milestone a sprint."),
  dueOn: day().nullish(),
});

/** The `stored` texts of an existing milestone pass whatever their length. */
export function milestoneFields(stored?: { name: string; description: string }): typeof fields {
  if (!stored) return fields;
  return fields.extend({
    name: line(MAX_MILESTONE_NAME, stored.name),
    description: text(MAX_TEXT, stored.description).optional(),
  });
}

export const milestoneInput = fields.extend({ closed: flag().optional() });

const fixedFields = { projectId: id().optional().describe("It cannot be changed.") };

export const closingInput = z.object({
  carryTo: id()
    .nullish()
    .describe(
      "When closing: the open milestone to which its open tickets go, or null for none. Without it, they stay.",
    ),
});

export const milestoneChanges = milestoneInput
  .partial()
  .extend(fixedFields)
  .extend(closingInput.shape);

export const milestoneFilter = z.object({
  closed: flag().optional().describe("Only the closed ones, or only the open ones."),
});
