import * as z from "zod";
import { MAX_TEXT, day, flag, id, line, text } from "@/lib/platform/input/fields";

const MAX_MILESTONE_NAME = 100;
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

export const fixedFields = { projectId: id().optional().describe("It cannot be changed.") };
