import { paths } from "@/lib/channels/web/paths";
import { deleteMilestone } from "@/lib/tracker/milestones/delete";
import { aMilestone } from "@/test/factories";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

const named = () => ({ name: `${SECRET} ${unique()}` });
const milestone = ({ project }: World) => aMilestone(project, named());

const page = (below?: "edit" | "close") => async (world: World) =>
  paths.milestone(await milestone(world), below);

const withId =
  (...rest: unknown[]) =>
  async (world: World) => [(await milestone(world)).id, ...rest];

const inApi =
  (below = "") =>
  async (world: World) =>
    `/api/v2/milestones/${(await milestone(world)).id}${below}`;

const list = async (world: World) => paths.milestones((await milestone(world)).projectId);

export const table: Table = {
  pages: {
    "/projects/[projectId]/milestones": ["viewers", list],
    "/projects/[projectId]/milestones/new": [
      "members",
      ({ project }) => paths.newMilestone(project.id),
    ],
    "/projects/[projectId]/milestones/[milestoneId]": ["viewers", page()],
    "/projects/[projectId]/milestones/[milestoneId]/edit": ["members", page("edit")],
    "/projects/[projectId]/milestones/[milestoneId]/close": ["members", page("close")],
    "/projects/[projectId]/milestones/[milestoneId]/past": [
      "viewers",
      async (world) => paths.pastMilestone(await milestone(world)),
    ],
  },
  actions: {
    createMilestoneAction: ["members", ({ project }) => [project.id, named(), unique()]],
    updateMilestoneAction: ["members", withId({ description: "Mine" })],
    closeMilestoneAction: ["members", withId({ carryTo: null }, unique())],
    reopenMilestoneAction: [
      "members",
      async ({ project }) => [(await aMilestone(project, { ...named(), closed: true })).id],
    ],
    deleteMilestoneAction: ["members", withId()],
  },
  api: {
    "GET /api/v2/projects/:id/milestones": [
      "viewers",
      async (world) => `/api/v2${await list(world)}`,
    ],
    "POST /api/v2/projects/:id/milestones": [
      "members",
      ({ project }) => [`/api/v2/projects/${project.id}/milestones`, named()],
    ],
    "GET /api/v2/milestones/:id": ["viewers", inApi()],
    "PATCH /api/v2/milestones/:id": [
      "members",
      async (world) => [await inApi()(world), { closed: true, carry_to: null }],
    ],
    "DELETE /api/v2/milestones/:id": ["members", inApi()],
    "GET /api/v2/milestones/:id/journal": ["viewers", inApi("/journal")],
    "GET /api/v2/milestones/:id/burnup": ["viewers", inApi("/burnup")],
    "GET /api/v2/milestones/:id/changes": ["viewers", inApi("/changes")],
    "GET /api/v2/milestones/:id/changes/totals": ["viewers", inApi("/changes/totals")],
    "POST /api/v2/milestones/:id/restore": [
      "owner",
      async (world) =>
        `/api/v2/milestones/${(await deleteMilestone(world.admin, (await milestone(world)).id)).id}/restore`,
    ],
  },
};
