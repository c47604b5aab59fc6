import * as z from "zod";
import { ACTIONS } from "@/lib/core/permissions/actions";
import { BLANK, expiry, id } from "@/lib/platform/input/fields";

export const accessInput = z.object({
  actions: z
    .array(z.enum(ACTIONS, `must be among: ${ACTIONS.join(", ")}`), "must be a list")
    .max(100),
  expiresAt: expiry(),
});

export type Access = z.output<typeof accessInput>;

const oneOf = (choices: readonly string[]) => ({
  error: (issue: { input?: unknown }) =>
    issue.input == null ? BLANK : `must be one of ${choices.join(", ")}`,
});

const THING_TYPES = ["project", "ticket"] as const;

export const thingInput = z.object({
  thingType: z.enum(THING_TYPES, oneOf(THING_TYPES)),
  // Null means every project, so this is not optional: omitting it by mistake must not grant that.
  thingId: id().nullable().describe("Null is every project, which only an admin can give."),
});

export const expiryInput = accessInput.pick({ expiresAt: true });

export const grantInput = z.object({
  userId: id().nullish(),
  groupId: id().nullish(),
  action: z.enum(ACTIONS, oneOf(ACTIONS)),
  ...thingInput.shape,
  ...expiryInput.shape,
});

export const grantFilter = z
  .object({ userId: id(), groupId: id(), thingType: thingInput.shape.thingType, thingId: id() })
  .partial();
