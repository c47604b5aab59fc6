import * as z from "zod";
import { BLANK, text, tooShort } from "@/lib/platform/input/fields";

export const eraseInput = z.object({
  // A slip of two or three characters would be erased all over the ticket, and for good.
  secret: text().trim().min(1, { error: BLANK, abort: true }).min(4, tooShort(4)),
});
