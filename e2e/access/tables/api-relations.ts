import { taskDigest } from "@/lib/tracker/tasks/digest";
import { aComment, aTicket } from "@/test/factories";
import { relate } from "@/test/links";
import type { Table } from "../rules";
import { SECRET, type World } from "../world";

const TEXT = `- [ ] ${SECRET} task`;
const TASK = { digest: taskDigest(TEXT) };

async function aRelation({ project, ticket }: World) {
  const { id } = await relate(await aTicket(project, { title: SECRET }), "relates", ticket);
  return `/api/v2/relations/${id}`;
}

export const table: Table = {
  api: {
    "GET /api/v2/tickets/:id/relations": [
      "viewers",
      ({ ticket }) => `/api/v2/tickets/${ticket.id}/relations`,
    ],
    "POST /api/v2/tickets/:id/relations": [
      "members",
      async ({ project, ticket }) => [
        `/api/v2/tickets/${ticket.id}/relations`,
        { kind: "relates", ticket_id: (await aTicket(project)).id },
      ],
    ],
    "GET /api/v2/relations/:id": ["viewers", aRelation],
    "DELETE /api/v2/relations/:id": ["members", aRelation],
    "POST /api/v2/tickets/:id/tasks/:number/ticket": [
      "members",
      async ({ project }) => {
        const { id } = await aTicket(project, { description: TEXT });
        return [`/api/v2/tickets/${id}/tasks/1/ticket`, TASK];
      },
    ],
    "POST /api/v2/comments/:id/tasks/:number/ticket": [
      "members",
      async ({ ticket, admin }) => {
        const { id } = await aComment(ticket, admin, TEXT);
        return [`/api/v2/comments/${id}/tasks/1/ticket`, TASK];
      },
    ],
  },
};
