import type { Table } from "../rules";
import { type World, unique } from "../world";

const onProject = ({ project }: World) => ({ thingType: "project", thingId: project.id });
const onTicket = ({ ticket }: World) => ({ thingType: "ticket", thingId: ticket.id });

export const table: Table = {
  pages: {
    "/shared": ["signed in", () => "/shared"],
    "/projects/[projectId]/settings/members": [
      "members",
      ({ project }) => `/projects/${project.id}/settings/members`,
    ],
    "/projects/[projectId]/tickets/[ticket]/access": [
      "members",
      ({ ticketPath }) => `${ticketPath}/access`,
    ],
    "/admin/users/[userId]/permissions": [
      "admins",
      ({ member }) => `/admin/users/${member.id}/permissions`,
    ],
    "/admin/groups": ["admins", () => "/admin/groups"],
    "/admin/groups/new": ["admins", () => "/admin/groups/new"],
    "/admin/groups/[groupId]": ["admins", ({ group }) => `/admin/groups/${group.id}`],
  },
  actions: {
    saveGridAction: [
      "admins",
      ({ outsider }) => [{ userId: outsider.id }, { permissions: ["all:view"] }],
    ],
    addMemberAction: [
      "members",
      (world) => [onTicket(world), { holder: { userId: world.otherAdmin.id }, actions: ["view"] }],
    ],
    changeMemberAction: [
      "members",
      (world) => [onProject(world), { userId: world.viewer.id }, { actions: ["manage"] }],
    ],
    removeMemberAction: ["members", (world) => [onProject(world), { userId: world.viewer.id }]],
    createGroupAction: ["admins", () => [{ name: unique() }, unique()]],
    updateGroupAction: ["admins", ({ group }) => [group.id, { name: unique() }]],
    deleteGroupAction: ["admins", ({ group }) => [group.id]],
    addToGroupAction: ["admins", ({ group, outsider }) => [group.id, { userId: outsider.id }]],
    removeFromGroupAction: ["admins", ({ group, member }) => [group.id, member.id]],
  },
};
