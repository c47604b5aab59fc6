import * as z from "zod";
import { paths } from "@/lib/channels/web/paths";
import { appUrl } from "@/lib/platform/settings";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import type { FullPastTicket } from "@/lib/tracker/history/full-past";
import type { ClosedChildren } from "@/lib/tracker/relations/close-children";
import { imported, shape, timesOf, timestamps, writer } from "../shape";
import { DAY_KEYS } from "../xml";
import { type WithFiles, files } from "./attached";
import { customValuesSchema, fieldPresenter, fieldSchemas } from "./ticket-fields";
import { presentTargets, targetsSchema } from "./ticket-targets";

export type ShownTicket = Omit<FullPastTicket, "files"> & { leftOpen?: ClosedChildren["skipped"] };

const presentFields = fieldPresenter(TICKET_FIELDS);
const presentPlanning = fieldPresenter(PLANNING_FIELDS);

export const ticketShape = shape(
  "Ticket",
  "ticket",
  {
    id: z.int(),
    project_id: z
      .int()
      .nullable()
      .describe("Null only with `at`, for a project that you cannot see."),
    ...fieldSchemas(TICKET_FIELDS),
    type: z.string().nullable().describe("The name of its type."),
    ...fieldSchemas(PLANNING_FIELDS),
    fields: customValuesSchema,
    parent_id: z.int().nullable().describe("The ticket of which it is a sub-ticket."),
    children: z
      .object({ open: z.int(), closed: z.int() })
      .describe("Counts its direct sub-tickets."),
    left_open: z
      .array(z.object({ id: z.int(), reason: z.string() }))
      .optional()
      .describe(
        "Only in the answer to `close_children`: the sub-tickets that could not be closed.",
      ),
    spent_minutes: z
      .int()
      .optional()
      .describe(
        "The time logged on it, without its sub-tickets'. Left out without `view internal`.",
      ),
    targets: targetsSchema,
    author: writer,
    requester: z
      .object({
        name: z.string(),
        email: z
          .string()
          .nullish()
          .describe("Left out without `view internal`. Null once it is erased."),
      })
      .nullable()
      .describe("The person without an account for whom it is."),
    old_key: z.string().nullable().describe("What it was called where it was imported from."),
    imported,
    files,
    version: z
      .int()
      .describe(
        "Counts changes to the ticket's own fields, not comments. Internal fields count only for those who see them.",
      ),
    url: z.url().describe("Its page."),
    ...timestamps,
  },
  (ticket: WithFiles<ShownTicket>) => ({
    id: ticket.id,
    project_id: ticket.projectId,
    ...presentFields(ticket),
    type: ticket.type?.name ?? null,
    ...presentPlanning(ticket),
    fields: { ...ticket.fields, [DAY_KEYS]: ticket.dayKeys },
    parent_id: ticket.parentId,
    children: ticket.children,
    ...(ticket.leftOpen && { left_open: ticket.leftOpen }),
    ...(ticket.spentMinutes !== null && { spent_minutes: ticket.spentMinutes }),
    ...(ticket.targets && { targets: presentTargets(ticket.targets) }),
    author: ticket.author,
    requester: ticket.requester,
    old_key: ticket.oldKey,
    imported: ticket.imported,
    files: ticket.files,
    version: ticket.version,
    url: appUrl() + pathOf(ticket),
    ...timesOf(ticket),
  }),
);

function pathOf({ id, projectId, title }: ShownTicket): string {
  return projectId ? paths.ticket({ id, projectId, title }) : `/tickets/${id}`;
}
