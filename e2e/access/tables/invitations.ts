import { copyInvitationLink } from "@/lib/tracker/invitations/copy-link";
import { sendInvitation } from "@/lib/tracker/invitations/send";
import { anAddress } from "@/test/accounts";
import type { Table } from "../rules";
import { type World, unique } from "../world";

const onProject = ({ project }: World) => ({ thingType: "project", thingId: project.id }) as const;

/** The admin invites their own address, and may then both manage and answer it. */
async function anInvitation(world: World): Promise<[number]> {
  return [(await sendInvitation(world.admin, onProject(world), world.admin)).id];
}

async function newToken(world: World) {
  const url = await copyInvitationLink(world.admin, ...(await anInvitation(world)));
  return [new URL(url).searchParams.get("token")];
}

/** Each world has one token, because copying a new link would invalidate the previous one. */
const tokens = new WeakMap<World, Promise<unknown[]>>();
const tokenOf = (world: World) =>
  tokens.get(world) ?? tokens.set(world, newToken(world)).get(world);

export const table: Table = {
  pages: {
    "/users/invitation": ["anyone", () => "/users/invitation?token=guess"],
    "/admin/users/invitations": ["admins", () => "/admin/users/invitations"],
    "/projects/[projectId]/settings/invitations": [
      "members",
      ({ project }) => `/projects/${project.id}/settings/invitations`,
    ],
  },
  actions: {
    inviteAction: ["members", (world) => [onProject(world), { email: anAddress() }, unique()]],
    resendInvitationAction: ["owner", anInvitation],
    revokeInvitationAction: ["owner", anInvitation],
    copyInvitationLinkAction: ["owner", anInvitation],
    acceptInvitationAction: ["owner", anInvitation],
    declineInvitationAction: ["owner", anInvitation],
    // Here the admin gets in as the owner of the invited address.
    acceptLinkAction: ["admins", tokenOf],
    joinAction: ["anyone", () => ["guess", { name: "Eve", password: "password" }]],
  },
};
