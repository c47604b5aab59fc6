import * as z from "zod";
import { line, text } from "@/lib/platform/input/fields";

const RANGE = "must be a whole number from 0 to 1,000";

export const projectInput = z.object({
  name: line(100),
  description: text(1000).optional(),
  minDescription: z.int(RANGE).min(0, RANGE).max(1000, RANGE).optional(),
});
