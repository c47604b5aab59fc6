import * as z from "zod";
import { addCopy, removeContact } from "@/lib/tracker/contacts/copies";
import { nameInput, personInput, requesterInput } from "@/lib/tracker/contacts/input";
import { endLink, renewLink } from "@/lib/tracker/contacts/link";
import { type ShownContact, getContact, listContacts } from "@/lib/tracker/contacts/queries";
import { renameContact } from "@/lib/tracker/contacts/rename";
import { setRequester } from "@/lib/tracker/contacts/requester";
import { MAX_COPIES } from "@/lib/tracker/contacts/roles";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";
import { ticketShape } from "./ticket-shape";
import { readTicket } from "./tickets";

const contactShape = shape(
  "Contact",
  "contact",
  {
    id: z.int(),
    ticket_id: z.int(),
    role: z.enum(["requester", "copy"]),
    name: z.string(),
    email: z.string().nullable().describe("Null once it is erased."),
    has_link: z.boolean().describe("Whether their link to the conversation works."),
    created_at: z.date(),
  },
  (contact: ShownContact) => ({
    id: contact.id,
    ticket_id: contact.ticketId,
    role: contact.role,
    name: contact.name,
    email: contact.email,
    has_link: contact.hasLink,
    created_at: contact.createdAt,
  }),
);

const RIGHTS = "Needs `edit tickets` and `view internal`.";

export const contactRoutes: Route[] = [
  route("GET", "/api/v2/tickets/:id/contacts", {
    summary: "List a ticket's requester and the people in copy",
    description: "Needs `view internal`.",
    answer: page(contactShape),
    async handle({ actor, params, slice: { offset, limit } }) {
      const all = await listContacts(actor, params.id);
      const end = offset + limit;
      return { rows: all.slice(offset, end), more: all.length > end, total: all.length };
    },
  }),
  route("POST", "/api/v2/tickets/:id/contacts", {
    summary: "Put a person in copy",
    description: `${RIGHTS} The project's help desk must be on. At most ${MAX_COPIES} people are in copy.`,
    body: personInput,
    answer: created(contactShape, ({ id }) => `/api/v2/contacts/${id}`),
    handle: async ({ actor, params, body, once }) =>
      getContact(actor, (await once(addCopy, [params.id, body])).id),
  }),
  route("PUT", "/api/v2/tickets/:id/requester", {
    summary: "Change a ticket's requester",
    description: `${RIGHTS} Unlike writing the ticket's \`requester\`, it can keep the former one in copy. Someone in copy is promoted.`,
    body: requesterInput,
    answer: one(ticketShape),
    handle: async ({ actor, params, body }) =>
      readTicket(actor, (await setRequester(actor, params.id, body)).id),
  }),
  route("GET", "/api/v2/contacts/:id", {
    summary: "Read a contact",
    answer: one(contactShape),
    handle: ({ actor, params }) => getContact(actor, params.id),
  }),
  route("PATCH", "/api/v2/contacts/:id", {
    summary: "Correct a contact's name",
    description: `${RIGHTS} An address never changes.`,
    body: nameInput,
    answer: one(contactShape),
    handle: async ({ actor, params, body }) =>
      getContact(actor, (await renameContact(actor, params.id, body)).id),
  }),
  route("DELETE", "/api/v2/contacts/:id", {
    summary: "Take a contact off the ticket",
    description: `${RIGHTS} Their reply address and their link stop working for good.`,
    answer: noContent,
    handle: ({ actor, params }) => removeContact(actor, params.id),
  }),
  route("POST", "/api/v2/contacts/:id/link", {
    summary: "Give a contact a new link to the conversation",
    description: `${RIGHTS} Their next mail carries it, and every earlier link stops working.`,
    answer: one(contactShape),
    handle: async ({ actor, params, once }) =>
      getContact(actor, (await once(renewLink, [params.id])).id),
  }),
  route("DELETE", "/api/v2/contacts/:id/link", {
    summary: "End a contact's link to the conversation",
    description: `${RIGHTS} They still get mail, and can answer it.`,
    answer: noContent,
    handle: ({ actor, params }) => endLink(actor, params.id),
  }),
];
