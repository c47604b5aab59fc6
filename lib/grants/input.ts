import * as z from "zod";
import { moment } from "@/lib/input/fields";
import { ACTIONS } from "@/lib/permissions/actions";

export const accessInput = z.object({
  actions: z
    .array(z.enum(ACTIONS, `must be among: ${ACTIONS.join(", ")}`), "must be a list")
    .max(100),
  expiresAt: moment()
    .refine((value) => value > new Date(), "must be in the future")
    .nullish(),
});

export type Access = z.output<typeof accessInput>;
