import * as z from "zod";
import { email } from "@/lib/accounts/users/input";
import { flag, optionalLine } from "@/lib/platform/input/fields";
import { MAX_NAME } from "./names";

const name = optionalLine(MAX_NAME).describe("Everyone who sees the ticket reads a requester's.");

export const personInput = z.object({ name: name.nullish(), email: email() });

export const nameInput = z.object({ name });

export const requesterInput = personInput.extend({
  keepFormer: flag().optional().describe("Keep the present requester in copy."),
});

/** A ticket's `requester`. Its problems are listed under that one name, so each says which part it means. */
export const requesterField = z
  .object(
    {
      name: partOf(name, `needs a name of at most ${MAX_NAME} characters`),
      email: partOf(email(), "needs a valid address"),
    },
    "must have a name and an email",
  )
  .nullish()
  .describe(
    "The person without an account for whom the ticket is. Null for none. A change needs `edit tickets` and `view internal`. Without `email`, only the name changes.",
  );

export type Wanted = z.output<typeof requesterField>;

function partOf(schema: z.ZodString, problem: string): z.ZodType<string | null | undefined> {
  return z
    .string(problem)
    .refine((value) => schema.safeParse(value).success, { error: problem, abort: true })
    .overwrite((value) => schema.parse(value))
    .nullish();
}
