import * as z from "zod";
import { id } from "@/lib/platform/input/fields";
import { tagNames } from "@/lib/tracker/tags/input";
import { ticketFields } from "@/lib/tracker/tickets/input";

export const MOST_AT_ONCE = 100;

const change = z.union(
  [
    z.strictObject({ stateId: id() }),
    z.strictObject({ assigneeId: id().nullable() }),
    z.strictObject({ priority: ticketFields.shape.priority.unwrap() }),
    z.strictObject({ projectId: id() }),
    z.strictObject({ addTags: tagNames() }),
    z.strictObject({ removeTags: tagNames() }),
    z.strictObject({ delete: z.literal(true) }),
  ],
  "must set one state, assignee, priority or project, add or remove tags, or delete",
);

export const bulkInput = z.object({
  tickets: z
    .array(id(), "must be a list of numbers")
    .min(1, "must be chosen first")
    .max(MOST_AT_ONCE, `are too many (maximum is ${MOST_AT_ONCE})`),
  change,
});
