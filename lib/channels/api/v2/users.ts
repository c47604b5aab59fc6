import * as z from "zod";
import { archiveUser } from "@/lib/accounts/users/archive";
import { createUser } from "@/lib/accounts/users/create";
import { newUserInput, userChanges } from "@/lib/accounts/users/input";
import { type KnownUser, getKnownUser, sliceKnownUsers } from "@/lib/accounts/users/known";
import { updateUser } from "@/lib/accounts/users/update";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";

const PRIVATE = "Only for admins and the user.";

export const userShape = shape(
  "User",
  "user",
  {
    id: z.int(),
    name: z.string(),
    email: z.string().nullish().describe(PRIVATE),
    admin: z.boolean().optional().describe(PRIVATE),
    archived: z.boolean().optional().describe(PRIVATE),
    created_at: z.date().optional().describe(PRIVATE),
  },
  ({ id, name, account }: KnownUser) => ({
    id,
    name,
    ...(account && {
      email: account.email,
      admin: account.admin,
      archived: account.archivedAt !== null,
      created_at: account.createdAt,
    }),
  }),
);

export const userRoutes: Route[] = [
  route("GET", "/api/v2/me", {
    summary: "Read the token's user",
    answer: one(userShape),
    handle: ({ actor }) => getKnownUser(actor, actor.id!),
  }),
  route("GET", "/api/v2/users", {
    summary: "List users",
    description: "Admins get everyone. Others get those who share a project or a ticket with them.",
    answer: page(userShape),
    handle: ({ actor, slice }) => sliceKnownUsers(actor, slice),
  }),
  route("POST", "/api/v2/users", {
    summary: "Create a user, already confirmed",
    body: newUserInput,
    answer: created(userShape, ({ id }) => `/api/v2/users/${id}`),
    handle: async ({ actor, body, once }) =>
      getKnownUser(actor, (await once(createUser, [body])).id),
  }),
  route("GET", "/api/v2/users/:id", {
    summary: "Read a user",
    answer: one(userShape),
    handle: ({ actor, params }) => getKnownUser(actor, params.id),
  }),
  route("PATCH", "/api/v2/users/:id", {
    summary: "Change a user",
    body: userChanges,
    answer: one(userShape),
    handle: async ({ actor, params, body }) =>
      getKnownUser(actor, (await updateUser(actor, params.id, body)).id),
  }),
  route("DELETE", "/api/v2/users/:id", {
    summary: "Archive a user",
    description: "They can no longer sign in or use a token. Their name stays on what they wrote.",
    answer: noContent,
    handle: ({ actor, params }) => archiveUser(actor, params.id),
  }),
];
