import { paths } from "@/lib/channels/web/paths";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { deleteSavedReply } from "@/lib/tracker/saved-replies/delete";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

const values = () => ({ name: `${SECRET} ${unique()}`, text: SECRET });
const replyId = async ({ admin, project }: World) =>
  (await createSavedReply(admin, project.id, values())).id;
const inApi = async (world: World) => `/api/v2/saved_replies/${await replyId(world)}`;
const list = ({ project }: World) => `/api/v2/projects/${project.id}/saved_replies`;

export const table: Table = {
  pages: {
    "/projects/[projectId]/settings/desk/replies": [
      "members",
      ({ project }) => paths.savedReplies(project.id),
    ],
    "/projects/[projectId]/settings/desk/replies/new": [
      "members",
      ({ project }) => paths.savedReplies(project.id, "new"),
    ],
    "/projects/[projectId]/settings/desk/replies/[replyId]": [
      "members",
      async (world) => paths.savedReplies(world.project.id, await replyId(world)),
    ],
  },
  actions: {
    createSavedReplyAction: ["members", ({ project }) => [project.id, values(), unique()]],
    saveAsReplyAction: ["members", ({ project }) => [project.id, values()]],
    updateSavedReplyAction: ["owner", async (world) => [await replyId(world), { text: "Mine" }]],
    deleteSavedReplyAction: ["owner", async (world) => [await replyId(world)]],
  },
  routes: {
    "GET /saved_replies": [
      "members",
      ({ ticket }) => ({ path: `/saved_replies?ticket=${ticket.id}` }),
    ],
  },
  api: {
    "GET /api/v2/projects/:id/saved_replies": ["members", list],
    "POST /api/v2/projects/:id/saved_replies": ["members", (world) => [list(world), values()]],
    "GET /api/v2/saved_replies/:id": ["owner", inApi],
    "PATCH /api/v2/saved_replies/:id": [
      "owner",
      async (world) => [await inApi(world), { text: "Mine" }],
    ],
    "DELETE /api/v2/saved_replies/:id": ["owner", inApi],
    "POST /api/v2/saved_replies/:id/restore": [
      "owner",
      async (world) =>
        `/api/v2/saved_replies/${(await deleteSavedReply(world.admin, await replyId(world))).id}/restore`,
    ],
  },
};
