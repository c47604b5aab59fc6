import * as z from "zod";
import { id, isStored, optionalLine, text, tooShort } from "@/lib/platform/input/fields";
import { characterCount } from "@/lib/platform/text/clean";
import { TICKET_FIELDS, ticketField } from "@/lib/tracker/fields/built-in";
import { inputShape } from "@/lib/tracker/fields/input";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { valuesInput } from "@/lib/tracker/fields/values/input";
import { fileFields } from "@/lib/tracker/files/input";
import { parentInput } from "@/lib/tracker/relations/input";

export const ticketFields = z.object({
  ...inputShape(TICKET_FIELDS),
  type: optionalLine(255).nullish().describe("The name of one of the project's types."),
  typeId: id().nullish().describe("In place of `type`."),
  ...inputShape(PLANNING_FIELDS),
  parentId: parentInput.shape.parentId.optional(),
  fields: valuesInput.optional(),
  ...fileFields,
});

export const moveInput = z.object({ projectId: id() });

export const versionInput = z.object({
  version: id().optional().describe("Refuse with 409 unless it is still at this."),
});

type TicketInput = z.ZodObject<
  Omit<typeof ticketFields.shape, "description"> & { description: z.ZodString }
>;

const TEXT_FIELDS = TICKET_FIELDS.filter(
  (field) => field.kind === "text" || field.kind === "long_text",
);

/**
 * `ticketFields` with a project's minimum length for descriptions. A `stored` text always passes, so
 * that neither a raised minimum nor the marker of an erasure blocks other edits.
 */
export function ticketInput(min: number, stored?: { description?: string }): TicketInput {
  const description = text(ticketField("description").maxLength, stored?.description).refine(
    (value) => characterCount(value.trim()) >= min || isStored(value, stored?.description),
    tooShort(min),
  );
  return ticketFields.extend({ ...inputShape(TEXT_FIELDS, stored), description });
}
