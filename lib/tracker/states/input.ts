import * as z from "zod";
import { color, flag, id, line } from "@/lib/platform/input/fields";

export const stateInput = z.object({ name: line(40), color: color(), closed: flag().optional() });

export const replacementInput = z.object({ replacementId: id().nullish() });

export const directionInput = z.object({ direction: z.enum(["up", "down"]) });
