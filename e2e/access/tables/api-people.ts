import { system } from "@/lib/core/permissions";
import { createGrant } from "@/lib/tracker/grants/create";
import { aGroup, aMember, aUser } from "@/test/factories";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

const user = async () => `/api/v2/users/${(await aUser()).id}`;
const group = (world: World) => `/api/v2/groups/${world.group.id}`;
const member = (world: World) => `${group(world)}/members/${world.member.id}`;
const state = async ({ newState }: World) => `/api/v2/states/${(await newState()).id}`;
const thing = ({ project }: World) => ({
  action: "view",
  thingType: "project",
  thingId: project.id,
});

async function grant(world: World) {
  const { id } = await createGrant(system, { ...thing(world), userId: (await aUser()).id });
  return `/api/v2/grants/${id}`;
}

export const table: Table = {
  api: {
    "GET /api/v2/me": ["signed in", () => "/api/v2/me"],
    "GET /api/v2/users": ["signed in", () => "/api/v2/users"],
    "POST /api/v2/users": [
      "admins",
      () => ["/api/v2/users", { email: `${unique()}@example.com`, password: "password" }],
    ],
    "GET /api/v2/users/:id": [
      "viewers",
      async ({ project }) => `/api/v2/users/${(await aMember(project)).id}`,
    ],
    "PATCH /api/v2/users/:id": ["admins", async () => [await user(), { name: SECRET }]],
    "DELETE /api/v2/users/:id": ["admins", user],

    "GET /api/v2/groups": ["signed in", () => "/api/v2/groups"],
    "POST /api/v2/groups": ["admins", () => ["/api/v2/groups", { name: SECRET + unique() }]],
    "GET /api/v2/groups/:id": [
      "viewers",
      async (world) => {
        const { id } = await aGroup();
        await createGrant(system, { ...thing(world), groupId: id });
        return `/api/v2/groups/${id}`;
      },
    ],
    "PATCH /api/v2/groups/:id": ["admins", (world) => [group(world), { name: SECRET + unique() }]],
    "DELETE /api/v2/groups/:id": ["admins", group],
    "GET /api/v2/groups/:id/members": ["admins", (world) => `${group(world)}/members`],
    "PUT /api/v2/groups/:id/members/:user_id": ["admins", member],
    "DELETE /api/v2/groups/:id/members/:user_id": ["admins", member],

    "GET /api/v2/grants": ["signed in", () => "/api/v2/grants"],
    "POST /api/v2/grants": [
      "members",
      ({ project, member }) => [
        "/api/v2/grants",
        { user_id: member.id, action: "tag", thing_type: "project", thing_id: project.id },
      ],
    ],
    "GET /api/v2/grants/:id": ["owner", grant],
    "PATCH /api/v2/grants/:id": [
      "owner",
      async (world) => [await grant(world), { expires_at: "2999-01-01" }],
    ],
    "DELETE /api/v2/grants/:id": ["owner", grant],

    "GET /api/v2/states": ["signed in", () => "/api/v2/states"],
    "POST /api/v2/states": ["admins", () => ["/api/v2/states", { name: unique(), color: "#123" }]],
    "GET /api/v2/states/:id": ["signed in", state],
    "PATCH /api/v2/states/:id": [
      "admins",
      async (world) => [await state(world), { name: unique() }],
    ],
    "DELETE /api/v2/states/:id": ["admins", state],
  },
};
