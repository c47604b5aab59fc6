import * as z from "zod";
import { day } from "@/lib/platform/input/fields";

export const datesInput = z.object({
  startOn: day().nullable().optional(),
  dueOn: day().nullable().optional(),
});
