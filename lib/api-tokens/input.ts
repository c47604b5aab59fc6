import * as z from "zod";
import { accessInput } from "@/lib/grants/input";
import { flag, line } from "@/lib/input/fields";

export const tokenInput = z.object({
  name: line(100),
  readOnly: flag().default(false),
  expiresAt: accessInput.shape.expiresAt,
});
