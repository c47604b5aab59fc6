import * as z from "zod";
import { BLANK, text, tooShort } from "@/lib/platform/input/fields";

export const eraseInput = z.object({
  // Two or three characters entered by mistake would be erased all over the ticket, for good.
  secret: text().trim().min(1, { error: BLANK, abort: true }).min(4, tooShort(4)),
});
