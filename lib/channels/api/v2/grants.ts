import * as z from "zod";
import type { Grant } from "@/db/schema";
import { ACTIONS, type Action } from "@/lib/core/permissions";
import { changeGrantExpiry } from "@/lib/tracker/grants/change-expiry";
import { createGrant } from "@/lib/tracker/grants/create";
import { expiryInput, grantFilter, grantInput } from "@/lib/tracker/grants/input";
import { getGrant, sliceGrants } from "@/lib/tracker/grants/queries";
import { revokeGrant } from "@/lib/tracker/grants/revoke";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";

const grantShape = shape(
  "Grant",
  "grant",
  {
    id: z.int(),
    user_id: z.int().nullable(),
    group_id: z.int().nullable(),
    action: z.enum(ACTIONS),
    thing_type: z.enum(["project", "ticket"]),
    thing_id: z.int().nullable().describe("Null is every project."),
    expires_at: z.date().nullable(),
    created_at: z.date(),
  },
  (grant: Grant) => ({
    id: grant.id,
    user_id: grant.userId,
    group_id: grant.groupId,
    action: grant.action as Action,
    thing_type: grant.thingType,
    thing_id: grant.thingId,
    expires_at: grant.expiresAt,
    created_at: grant.createdAt,
  }),
);

export const grantRoutes: Route[] = [
  route("GET", "/api/v2/grants", {
    summary: "List the grants on what you manage",
    query: grantFilter,
    answer: page(grantShape),
    handle: ({ actor, query, slice }) => sliceGrants(actor, query, slice),
  }),
  route("POST", "/api/v2/grants", {
    summary: "Give a grant",
    description:
      "To a user or a group. If they hold it already, that grant is the answer, and is never shortened.",
    body: grantInput,
    answer: created(grantShape, ({ id }) => `/api/v2/grants/${id}`),
    handle: async ({ actor, body, once }) => getGrant(actor, (await once(createGrant, [body])).id),
  }),
  route("GET", "/api/v2/grants/:id", {
    summary: "Read a grant",
    answer: one(grantShape),
    handle: ({ actor, params }) => getGrant(actor, params.id),
  }),
  route("PATCH", "/api/v2/grants/:id", {
    summary: "Change when a grant ends",
    body: expiryInput,
    answer: one(grantShape),
    handle: ({ actor, params, body }) => changeGrantExpiry(actor, params.id, body),
  }),
  route("DELETE", "/api/v2/grants/:id", {
    summary: "Revoke a grant",
    answer: noContent,
    handle: ({ actor, params }) => revokeGrant(actor, params.id),
  }),
];
