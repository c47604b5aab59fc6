import * as z from "zod";
import { id, line } from "@/lib/platform/input/fields";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { inputName } from "@/lib/tracker/fields/field";
import { valueSchema } from "@/lib/tracker/fields/input";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { valuesInput } from "@/lib/tracker/fields/values/input";
import { tagNames } from "@/lib/tracker/tags/input";

export const MAX_BULK_TICKETS = 100;

/** Tags are added or removed rather than set, so that each ticket keeps its others. */
const SETTABLE = TICKET_FIELDS.filter((field) => field.bulk && field.kind !== "tags");

const labels = SETTABLE.map(({ label }) => label.toLowerCase()).join(", ");

const optionNames = z.record(z.string(), z.array(z.string()));

const change = z.union(
  [
    z.strictObject({ addTags: tagNames() }),
    z.strictObject({ removeTags: tagNames() }),
    z.strictObject({ delete: z.literal(true) }),
    z.strictObject({ projectId: id() }),
    z.strictObject({ parentId: id().nullable() }),
    z.strictObject({ typeId: id().nullable() }),
    // By name, one change works in all projects that have such a type or milestone.
    z.strictObject({ type: line(255).nullable() }),
    z.strictObject({ milestone: line(255).nullable() }),
    // With a state, the values go only to the tickets that lack them.
    z.strictObject({ fields: valuesInput, stateId: id().optional() }),
    z.strictObject({ addOptions: optionNames }),
    z.strictObject({ removeOptions: optionNames }),
    ...[...SETTABLE, ...PLANNING_FIELDS].map((field) =>
      z.strictObject({ [inputName(field)]: valueSchema(field) }),
    ),
  ],
  `must set one ${labels} or project, add or remove tags, or delete`,
);

export const bulkInput = z.object({
  tickets: z
    .array(id(), "must be a list of numbers")
    .min(1, "must be chosen first")
    .max(MAX_BULK_TICKETS, `are too many (maximum is ${MAX_BULK_TICKETS})`),
  change,
});
