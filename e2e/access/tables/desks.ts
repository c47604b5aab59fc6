import { updateProject } from "@/lib/tracker/projects/update";
import type { Table } from "../rules";
import { type World, unique } from "../world";

/** Turns the project's desk on, and returns its id. */
async function desk({ admin, project }: World) {
  return (await updateProject(admin, project.id, { publicAddress: `desk-${project.id}` })).id;
}

const route = async (world: World) => `/api/v2/projects/${await desk(world)}/desk`;
const withWord = ({ project }: World) => [project.id, { publicAddress: unique() }];

export const table: Table = {
  pages: {
    "/projects/[projectId]/desk": [
      "members",
      async (world) => `/projects/${await desk(world)}/desk`,
    ],
    "/projects/[projectId]/settings/desk": [
      "members",
      async (world) => `/projects/${await desk(world)}/settings/desk`,
    ],
    "/projects/[projectId]/settings/desk/targets": [
      "members",
      async (world) => `/projects/${await desk(world)}/settings/desk/targets`,
    ],
  },
  actions: {
    updateTargetsAction: ["members", ({ project }) => [project.id, { answerMinutes: { low: 60 } }]],
    turnOnDeskAction: ["members", withWord],
    changeDeskAddressAction: ["members", withWord],
    turnOffDeskAction: ["members", async (world) => [await desk(world)]],
    updateDeskAction: ["members", async (world) => [await desk(world), { senderCap: 5 }]],
  },
  api: {
    "GET /api/v2/projects/:id/desk/targets": [
      "members",
      async (world) => `${await route(world)}/targets`,
    ],
    "PATCH /api/v2/projects/:id/desk/targets": [
      "members",
      async (world) => [`${await route(world)}/targets`, { close_minutes: { low: 600 } }],
    ],
    "GET /api/v2/projects/:id/desk": ["members", route],
    "PATCH /api/v2/projects/:id/desk": [
      "members",
      async (world) => [await route(world), { sender_cap: 6 }],
    ],
  },
};
