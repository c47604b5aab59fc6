import { aComment } from "@/test/factories";
import type { Table } from "../rules";
import { type World, unique } from "../world";

/** An address that only a new comment has. */
async function mentioned({ admin, ticket }: World) {
  const email = `${unique()}@example.org`;
  await aComment(ticket, admin, `Ask ${email}`);
  return { email };
}

const args = async (world: World) => [world.project.id, await mentioned(world)];
const post = (end: string) => async (world: World) => [
  `/api/v2/projects/${world.project.id}/desk/erasure${end}`,
  await mentioned(world),
];

export const table: Table = {
  pages: {
    "/projects/[projectId]/settings/desk/erase": [
      "members",
      ({ project }) => `/projects/${project.id}/settings/desk/erase`,
    ],
  },
  actions: {
    previewErasureAction: ["members", args],
    eraseRequesterAction: ["members", args],
  },
  api: {
    "POST /api/v2/projects/:id/desk/erasure/preview": ["members", post("/preview")],
    "POST /api/v2/projects/:id/desk/erasure": ["members", post("")],
  },
};
