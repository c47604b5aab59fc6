import * as z from "zod";
import { addRelation, relationInput } from "@/lib/tracker/relations/add";
import { makeSubTicket, subTicketInput } from "@/lib/tracker/relations/from-task";
import { RELATION_KINDS } from "@/lib/tracker/relations/kinds";
import { type Relation, getRelation, relationsOf } from "@/lib/tracker/relations/queries";
import { removeRelation } from "@/lib/tracker/relations/remove";
import { getFullTicket } from "@/lib/tracker/tickets/full";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";
import { ticketShape } from "./ticket-shape";
import { createdTicket, readTicket } from "./tickets";

const relationShape = shape(
  "Relation",
  "relation",
  {
    id: z.int(),
    from_id: z.int().describe("The ticket from which `kind` is read."),
    kind: z.enum(RELATION_KINDS),
    ticket: z
      .object({ id: z.int(), title: z.string(), state: ticketShape.schema.shape.state })
      .describe("The other ticket."),
  },
  ({ id, fromId, kind, ticket }: Relation) => {
    const { color, ...state } = ticket.state;
    return {
      id,
      from_id: fromId,
      kind,
      ticket: { id: ticket.id, title: ticket.title, state },
    };
  },
);

export const relationRoutes: Route[] = [
  route("GET", "/api/v2/tickets/:id/relations", {
    summary: "List a ticket's relations",
    description: "By kind, then oldest first. For its sub-tickets, search for `parent:ID`.",
    answer: page(relationShape),
    async handle({ actor, params, slice: { offset, limit } }) {
      const all = await relationsOf(actor, params.id);
      if (all.length === 0) await getFullTicket(actor, params.id);
      const end = offset + limit;
      return { rows: all.slice(offset, end), total: all.length, more: end < all.length };
    },
  }),
  route("POST", "/api/v2/tickets/:id/relations", {
    summary: "Relate a ticket to another",
    description:
      "A duplicate is closed as well. If the relation exists, the answer is that one, and nothing changes.",
    body: relationInput,
    answer: created(relationShape, ({ id }) => `/api/v2/relations/${id}`),
    handle: async ({ actor, params, body, once }) =>
      getRelation(actor, (await once(addRelation, [params.id, body])).id, params.id),
  }),
  route("GET", "/api/v2/relations/:id", {
    summary: "Read a relation",
    description:
      "It is read from the ticket that blocks or duplicates, or else from the older one.",
    answer: one(relationShape),
    handle: ({ actor, params }) => getRelation(actor, params.id),
  }),
  route("DELETE", "/api/v2/relations/:id", {
    summary: "Remove a relation",
    description: "A duplicate is reopened, unless its state has changed since it was marked.",
    answer: noContent,
    handle: ({ actor, params }) => removeRelation(actor, params.id),
  }),
  ...(["ticket", "comment"] as const).map((type) =>
    route("POST", `/api/v2/${type}s/:id/tasks/:number/ticket`, {
      summary: `Make a sub-ticket from a task in ${type === "ticket" ? "a ticket's description" : "a comment"}`,
      description: "The sub-ticket's number replaces the task's words.",
      body: subTicketInput,
      answer: createdTicket,
      handle: async ({ actor, params: { id, number }, body, once }) =>
        readTicket(actor, (await once(makeSubTicket, [type, id, number, body])).id),
    }),
  ),
];
