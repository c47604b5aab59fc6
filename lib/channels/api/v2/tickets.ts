import * as z from "zod";
import { db } from "@/db/client";
import { ACTIONS, type Actor, type Viewer, rightsOn } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { moment } from "@/lib/platform/input/fields";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import type { Sliced } from "@/lib/platform/input/slice";
import { requesterField } from "@/lib/tracker/contacts/input";
import { fullTicketAt } from "@/lib/tracker/history/full-past";
import { placeInput } from "@/lib/tracker/placement/input";
import { placeTicket } from "@/lib/tracker/placement/place";
import { closeChildrenInput } from "@/lib/tracker/relations/input";
import { createTicket } from "@/lib/tracker/tickets/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { getFullTicket, sliceTickets } from "@/lib/tracker/tickets/full";
import { moveInput, ticketFields, versionInput } from "@/lib/tracker/tickets/input";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { created, noContent, one, page } from "../answers";
import { type Call, type Route, route } from "../route";
import { shape } from "../shape";
import { timeInQuery } from "../time-in-query";
import { type WithFiles, oneWithFiles, withFiles } from "./attached";
import { type ShownTicket, ticketShape } from "./ticket-shape";

const searchQuery = z.object({
  search: z
    .string()
    .optional()
    .describe("As in the search box. With none: all states, newest first."),
});
const pastQuery = z.object({
  at: moment().optional().describe("The ticket as it was at this time."),
});

const written = ticketFields.extend({ requester: requesterField });
export const newTicket = written.partial({ description: true });
const changes = written
  .extend({ ...moveInput.shape, ...versionInput.shape, ...closeChildrenInput.shape })
  .partial();
export const createdTicket = created(ticketShape, (ticket) => `/api/v2/tickets/${ticket.id}`);

const placementShape = shape(
  "Placement",
  "placement",
  {
    ticket_id: z.int(),
    entry_ids: z.array(z.int()).describe("The journal entries to revert in order to undo it."),
  },
  ({ id, entryIds }: { id: number; entryIds: number[] }) => ({
    ticket_id: id,
    entry_ids: entryIds,
  }),
);

export const ticketRoutes: Route[] = [
  route("GET", "/api/v2/projects/:id/tickets", {
    summary: "List or search a project's tickets",
    query: searchQuery,
    answer: page(ticketShape),
    handle: (call) => list(call, call.params.id),
  }),
  route("POST", "/api/v2/projects/:id/tickets", {
    summary: "Create a ticket",
    body: newTicket,
    answer: createdTicket,
    handle: (call) => create(call, call.params.id),
  }),
  route("GET", "/api/v2/tickets", {
    summary: "List or search all tickets",
    query: searchQuery,
    answer: page(ticketShape),
    handle: (call) => list(call),
  }),
  route("POST", "/api/v2/tickets", {
    summary: "Create a ticket in the project that the body names",
    body: newTicket.extend(moveInput.shape),
    answer: createdTicket,
    handle: async (call) => create(call, parse(moveInput, call.body).projectId),
  }),
  route("GET", "/api/v2/tickets/:id", {
    summary: "Read a ticket, as it is or as it was",
    query: pastQuery,
    answer: one(ticketShape),
    async handle({ actor, params, query }) {
      if (query.at === undefined) return readTicket(actor, params.id);
      const { at } = parse(pastQuery, { at: timeInQuery(query.at) });
      return addFiles(actor, await fullTicketAt(actor, params.id, at!));
    },
  }),
  route("PATCH", "/api/v2/tickets/:id", {
    summary: "Change or move a ticket",
    description: "Fields that are left out stay as they are. `tags` replaces the ticket's tags.",
    body: changes,
    answer: one(ticketShape),
    async handle({ actor, params, body }) {
      const ticket = await updateTicket(actor, params.id, body);
      // Moving a confidential ticket can hide it from the actor. The request has still succeeded.
      const shown = await readTicket(actor, ticket.id).catch((error: unknown) => {
        if (!(error instanceof NotFound && body.projectId)) throw error;
        return readHidden(actor, ticket.id, Number(body.projectId));
      });
      return { ...shown, leftOpen: ticket.children?.skipped };
    },
  }),
  route("DELETE", "/api/v2/tickets/:id", {
    summary: "Move a ticket to the trash",
    description: "`version` may be given in the query or in the body.",
    query: versionInput,
    body: versionInput,
    answer: noContent,
    handle: ({ actor, params, query, body }) =>
      deleteTicket(actor, params.id, { ...query, ...body }),
  }),
  route("POST", "/api/v2/tickets/:id/place", {
    summary: "Put a ticket before or after another",
    description: "Sets the order of the board, which `sort:manual` reads.",
    body: placeInput,
    answer: one(placementShape),
    handle: ({ params, body, once }) => once(placeTicket, [params.id, body]),
  }),
  route("POST", "/api/v2/tickets/:id/restore", {
    summary: "Take a ticket out of the trash",
    answer: one(ticketShape),
    handle: async ({ actor, params, once }) =>
      readTicket(actor, (await once(restoreTicket, [params.id])).id),
  }),
];

async function list(
  { actor, query, slice }: Call<never>,
  projectId?: Id,
): Promise<Sliced<WithFiles<ShownTicket>>> {
  const found = await sliceTickets(actor, { projectId, ...parse(searchQuery, query) }, slice);
  return { ...found, rows: await withFiles(actor, "ticket", found.rows) };
}

async function create(
  { actor, body, once }: Call<never>,
  projectId: Id,
): Promise<WithFiles<ShownTicket>> {
  return readTicket(actor, (await once(createTicket, [projectId, body])).id);
}

export function readTicket(actor: Actor, ticketId: Id): Promise<WithFiles<ShownTicket>> {
  return oneWithFiles(actor, "ticket", ticketId, getFullTicket(actor, ticketId));
}

/** Reads a ticket that the actor has just hidden from themselves, with their other rights in its project. */
async function readHidden(
  actor: Actor,
  ticketId: number,
  projectId: number,
): Promise<WithFiles<ShownTicket>> {
  const rights = await rightsOn(db(), actor, { id: projectId });
  const actions = ACTIONS.filter((action) => rights.has(action) || action === "view confidential");
  const reader: Actor & Viewer = { ...actor, holds: { projectId, actions } };
  return readTicket(reader, ticketId);
}

async function addFiles(actor: Actor, ticket: ShownTicket): Promise<WithFiles<ShownTicket>> {
  return (await withFiles(actor, "ticket", [ticket]))[0]!;
}
