import * as z from "zod";
import { createGroup } from "@/lib/accounts/groups/create";
import { groupInput } from "@/lib/accounts/groups/input";
import { addToGroup, removeFromGroup } from "@/lib/accounts/groups/membership";
import {
  type Group,
  getGroup,
  getKnownGroup,
  sliceKnownGroups,
} from "@/lib/accounts/groups/queries";
import { updateGroup } from "@/lib/accounts/groups/update";
import { sliceKnownUsers } from "@/lib/accounts/users/known";
import { MAX_ID, toId } from "@/lib/platform/input/ids";
import { deleteGroup } from "@/lib/tracker/grants/delete-group";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";
import { userShape } from "./users";

const groupShape = shape(
  "Group",
  "group",
  { id: z.int(), name: z.string() },
  ({ id, name }: Group) => ({ id, name }),
);

export const groupRoutes: Route[] = [
  route("GET", "/api/v2/groups", {
    summary: "List groups",
    description: "Admins get all. Others get those with a grant on something that they can see.",
    answer: page(groupShape),
    handle: ({ actor, slice }) => sliceKnownGroups(actor, slice),
  }),
  route("POST", "/api/v2/groups", {
    summary: "Create a group",
    body: groupInput,
    answer: created(groupShape, ({ id }) => `/api/v2/groups/${id}`),
    handle: async ({ actor, body, once }) =>
      getKnownGroup(actor, (await once(createGroup, [body])).id),
  }),
  route("GET", "/api/v2/groups/:id", {
    summary: "Read a group",
    answer: one(groupShape),
    handle: ({ actor, params }) => getKnownGroup(actor, params.id),
  }),
  route("PATCH", "/api/v2/groups/:id", {
    summary: "Rename a group",
    body: groupInput,
    answer: one(groupShape),
    async handle({ actor, params, body }) {
      await updateGroup(actor, params.id, body);
      return getKnownGroup(actor, params.id);
    },
  }),
  route("DELETE", "/api/v2/groups/:id", {
    summary: "Delete a group, with its grants",
    answer: noContent,
    handle: ({ actor, params }) => deleteGroup(actor, params.id),
  }),
  route("GET", "/api/v2/groups/:id/members", {
    summary: "List a group's members",
    answer: page(userShape),
    handle: async ({ actor, params, slice }) =>
      sliceKnownUsers(actor, slice, (await getGroup(actor, params.id)).id),
  }),
  route("PUT", "/api/v2/groups/:id/members/:user_id", {
    summary: "Add a member",
    answer: noContent,
    // A malformed id in a path should give 404, but the verb would reject 0 as invalid (422). So
    // pass MAX_ID, which is valid and in practice belongs to no user.
    handle: ({ actor, params }) =>
      addToGroup(actor, params.id, { userId: toId(params.user_id) || MAX_ID }),
  }),
  route("DELETE", "/api/v2/groups/:id/members/:user_id", {
    summary: "Remove a member",
    answer: noContent,
    handle: ({ actor, params }) => removeFromGroup(actor, params.id, params.user_id),
  }),
];
