import { system } from "@/lib/core/permissions";
import { addRelation } from "@/lib/tracker/relations/add";
import { taskDigest } from "@/lib/tracker/tasks/digest";
import { TICKET, aTicket } from "@/test/factories";
import type { Table } from "../rules";
import { SECRET, unique } from "../world";

const TASK = `- [ ] ${SECRET} task`;

export const table: Table = {
  routes: {
    "GET /search/pick": [
      "signed in",
      ({ ticket }) => ({ path: `/search/pick?typed=${ticket.id}` }),
    ],
  },
  actions: {
    setParentAction: [
      "members",
      async ({ newTicket }) => [(await newTicket()).id, (await newTicket()).id],
    ],
    addChildAction: [
      "members",
      async ({ newTicket }) => [(await newTicket()).id, TICKET, unique()],
    ],
    addRelationAction: [
      "members",
      async ({ newTicket }) => [
        (await newTicket()).id,
        { kind: "blocks", ticketId: (await newTicket()).id },
      ],
    ],
    removeRelationAction: [
      "members",
      async ({ newTicket }) => {
        const [one, other] = [await newTicket(), await newTicket()];
        return [(await addRelation(system, one.id, { kind: "relates", ticketId: other.id })).id];
      },
    ],
    makeSubTicketAction: [
      "members",
      async ({ project }) => {
        const { id } = await aTicket(project, { description: TASK });
        return ["ticket", id, 1, { digest: taskDigest(TASK) }];
      },
    ],
  },
};
