import { deleteTime } from "@/lib/tracker/time/delete";
import { someTime, trackTime } from "@/test/time";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

async function anEntry({ project, ticket, admin }: World) {
  await trackTime(project);
  return (await someTime(ticket, admin, { note: `${SECRET} call` })).id;
}

/** A target that is tried once the world's ticket has time. */
const withTime =
  <Target>(target: (world: World, entryId: number) => Target) =>
  async (world: World) =>
    target(world, await anEntry(world));

const entryPath = withTime((_, id) => `/api/v2/time/${id}`);

export const table: Table = {
  pages: {
    "/time": ["signed in", withTime(() => "/time")],
    "/time/report": ["signed in", withTime(() => "/time/report?by=entries")],
    "/projects/[projectId]/time": [
      "members",
      withTime(({ project }) => `/projects/${project.id}/time`),
    ],
  },
  routes: {
    "GET /time/export": [
      "members",
      withTime(({ project }) => ({ path: `/time/export?project=${project.id}` })),
    ],
    "GET /time/tickets": ["signed in", withTime(() => ({ path: "/time/tickets" }))],
  },
  actions: {
    logTimeAction: ["members", withTime(({ ticket }) => [ticket.id, { duration: "1h" }, unique()])],
    updateTimeAction: ["owner", withTime((_, id) => [id, { duration: "1h" }])],
    deleteTimeAction: ["owner", withTime((_, id) => [id])],
  },
  api: {
    "GET /api/v2/tickets/:id/time": [
      "members",
      withTime(({ ticket }) => `/api/v2/tickets/${ticket.id}/time`),
    ],
    "POST /api/v2/tickets/:id/time": [
      "members",
      withTime(({ ticket }) => [`/api/v2/tickets/${ticket.id}/time`, { minutes: 5 }]),
    ],
    "GET /api/v2/projects/:id/time": [
      "members",
      withTime(({ project }) => `/api/v2/projects/${project.id}/time`),
    ],
    "GET /api/v2/time": ["signed in", withTime(() => "/api/v2/time")],
    "GET /api/v2/time/:id": ["owner", entryPath],
    "PATCH /api/v2/time/:id": ["owner", async (world) => [await entryPath(world), { minutes: 5 }]],
    "DELETE /api/v2/time/:id": ["owner", entryPath],
    "POST /api/v2/time/:id/restore": [
      "owner",
      async (world) => {
        const { id } = await deleteTime(world.admin, await anEntry(world));
        return `/api/v2/time/${id}/restore`;
      },
    ],
  },
};
