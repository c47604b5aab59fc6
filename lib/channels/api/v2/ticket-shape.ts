import * as z from "zod";
import type { FullPastTicket } from "@/lib/tracker/history/full-past";
import { appUrl } from "@/lib/platform/settings";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import { paths } from "@/lib/channels/web/paths";
import { imported, person, shape, timesOf, timestamps } from "../shape";
import { type WithFiles, files } from "./attached";

export type ShownTicket = Omit<FullPastTicket, "files">;

export const ticketShape = shape(
  "Ticket",
  "ticket",
  {
    id: z.int(),
    project_id: z
      .int()
      .nullable()
      .describe("Null only with `at`, for a project that you cannot see."),
    title: z.string(),
    description: z.string().describe("Markdown."),
    state: z.object({ id: z.int(), name: z.string(), closed: z.boolean() }),
    tags: z.array(z.string()),
    author: person,
    assignee: person,
    priority: z.enum(PRIORITIES),
    due_on: z.iso.date().nullable(),
    confidential: z.boolean(),
    old_key: z.string().nullable().describe("What it was called where it was imported from."),
    imported,
    files,
    version: z.int().describe("Counts changes to the ticket's own fields, not comments."),
    url: z.url().describe("Its page."),
    ...timestamps,
  },
  ({ id, projectId, title, ...ticket }: WithFiles<ShownTicket>) => ({
    id,
    project_id: projectId,
    title,
    description: ticket.description,
    state: ticket.state,
    tags: ticket.tags.map(({ name }) => name),
    author: ticket.author,
    assignee: ticket.assignee,
    priority: ticket.priority,
    due_on: ticket.dueOn,
    confidential: ticket.confidential,
    old_key: ticket.oldKey,
    imported: ticket.imported,
    files: ticket.files,
    version: ticket.version,
    url: appUrl() + (projectId ? paths.ticket({ id, projectId, title }) : `/tickets/${id}`),
    ...timesOf(ticket),
  }),
);
