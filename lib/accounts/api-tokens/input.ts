import * as z from "zod";
import { expiry, flag, line } from "@/lib/platform/input/fields";

export const tokenInput = z.object({
  name: line(100),
  readOnly: flag().default(false),
  expiresAt: expiry(),
});
