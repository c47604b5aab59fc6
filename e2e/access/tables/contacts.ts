import { addCopy } from "@/lib/tracker/contacts/copies";
import { aDesk } from "@/test/desk";
import { aTicket, grant } from "@/test/factories";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

const someone = () => ({ name: `${SECRET} customer`, email: `${unique()}@example.org` });

/** A target that is tried on a new ticket of a help desk, with someone in copy. */
const atDesk =
  <Target>(target: (ticketId: number, contactId: number) => Target) =>
  async ({ admin, viewer }: World) => {
    const desk = await aDesk();
    await grant(viewer, desk, "view");
    const ticket = await aTicket(desk, { title: `${SECRET} request` }, admin);
    return target(ticket.id, (await addCopy(admin, ticket.id, someone())).id);
  };

const contactPath = atDesk((_, id) => `/api/v2/contacts/${id}`);
const linkPath = atDesk((_, id) => `/api/v2/contacts/${id}/link`);

export const table: Table = {
  actions: {
    setRequesterAction: ["members", atDesk((id) => [id, someone()])],
    addCopyAction: ["members", atDesk((id) => [id, someone(), unique()])],
    renameContactAction: ["owner", atDesk((_, id) => [id, { name: "Ann" }])],
    promoteContactAction: ["owner", atDesk((_, id) => [id])],
    removeContactAction: ["owner", atDesk((_, id) => [id])],
    endLinkAction: ["owner", atDesk((_, id) => [id])],
    renewLinkAction: ["owner", atDesk((_, id) => [id])],
  },
  api: {
    "GET /api/v2/tickets/:id/contacts": [
      "members",
      atDesk((id) => `/api/v2/tickets/${id}/contacts`),
    ],
    "POST /api/v2/tickets/:id/contacts": [
      "members",
      atDesk((id) => [`/api/v2/tickets/${id}/contacts`, someone()]),
    ],
    "PUT /api/v2/tickets/:id/requester": [
      "members",
      atDesk((id) => [`/api/v2/tickets/${id}/requester`, someone()]),
    ],
    "GET /api/v2/contacts/:id": ["owner", contactPath],
    "PATCH /api/v2/contacts/:id": [
      "owner",
      async (world) => [await contactPath(world), { name: "Ann" }],
    ],
    "DELETE /api/v2/contacts/:id": ["owner", contactPath],
    "POST /api/v2/contacts/:id/link": ["owner", linkPath],
    "DELETE /api/v2/contacts/:id/link": ["owner", linkPath],
  },
};
