import * as z from "zod";
import { line } from "@/lib/platform/input/fields";

const isAddress = (value: string): boolean => z.regexes.html5Email.test(value);

export const blockInput = z.object({
  sender: line(254)
    .refine(
      (value) =>
        value === "" ||
        isAddress(value) ||
        (value.includes(".") && isAddress(`x@${value.replace(/^@/, "")}`)),
      "must be an address or a domain, such as ann@example.com or example.com",
    )
    .describe("An address, or a domain with or without an `@` before it."),
});
