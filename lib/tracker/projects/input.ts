import * as z from "zod";
import { flag, line, text } from "@/lib/platform/input/fields";
import { word } from "@/lib/tracker/desks/input";

const MAX_NAME = 100;
const MAX_DESCRIPTION = 1000;
const RANGE = "must be a whole number from 0 to 1,000";

export const projectInput = z.object({
  name: line(MAX_NAME),
  description: text(MAX_DESCRIPTION).optional(),
  minDescription: z.int(RANGE).min(0, RANGE).max(1000, RANGE).optional(),
  authorsEdit: flag().optional(),
  usesEstimates: flag().optional(),
  estimateUnit: z
    .enum(["hours", "points"], "must be hours or points")
    .optional()
    .describe("Without `uses_estimates`, it turns estimates on. It converts none."),
  tracksTime: flag().optional(),
  publicAddress: word()
    .nullish()
    .describe("The word in the help desk's address. It turns the desk on, and null turns it off."),
});

/** Choosing a unit turns estimates on, unless the same input says otherwise. */
export function withImplied<Values extends Partial<z.output<typeof projectInput>>>(
  values: Values,
): Values {
  return values.estimateUnit ? { ...values, usesEstimates: values.usesEstimates ?? true } : values;
}

/** For editing. The `stored` texts pass, since the marker of an erasure can make them too long. */
export function projectChanges(stored: { name: string; description: string }): typeof projectInput {
  return projectInput.extend({
    name: line(MAX_NAME, stored.name),
    description: text(MAX_DESCRIPTION, stored.description).optional(),
  });
}
