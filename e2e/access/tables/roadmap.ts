import { aMilestone } from "@/test/factories";
import type { Table } from "../rules";

export const table: Table = {
  pages: {
    "/projects/[projectId]/roadmap": [
      "viewers",
      ({ project }) => `/projects/${project.id}/roadmap`,
    ],
  },
  actions: {
    scheduleTicketAction: ["members", ({ ticket }) => [ticket.id, { dueOn: "2040-01-01" }]],
    scheduleMilestoneAction: [
      "members",
      async ({ project }) => [
        (await aMilestone(project, { name: crypto.randomUUID() })).id,
        { dueOn: "2040-01-01" },
      ],
    ],
  },
};
