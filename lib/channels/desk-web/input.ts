import * as z from "zod";
import { email } from "@/lib/accounts/users/input";
import { BLANK, line, string, text, tooLong } from "@/lib/platform/input/fields";
import { MAX_NAME } from "@/lib/tracker/contacts/names";
import { ticketField } from "@/lib/tracker/fields/built-in";

/** Escaping makes a text longer, and it must still fit a description or a comment. */
export const MAX_MESSAGE = 20_000;
const MAX_KEYS = 500;

/** The first check refuses a huge text before it is cleaned. */
const message = (): z.ZodType<string> =>
  string()
    .max(2 * MAX_MESSAGE, tooLong(MAX_MESSAGE))
    .pipe(text(MAX_MESSAGE));

export const formInput = z.object({
  name: line(MAX_NAME),
  email: email(),
  title: line(ticketField("title").maxLength),
  description: message().refine(Boolean, BLANK),
});

/** The texts of each field's controls, by the field's key. */
export const answersInput = z.object({
  fields: z
    .record(z.string(), z.array(z.string()))
    .refine(
      (given) => Object.entries(given).flat(2).join().length <= 2 * MAX_MESSAGE,
      `are too long (maximum is ${(2 * MAX_MESSAGE).toLocaleString("en")} characters together)`,
    )
    .refine((given) => Object.keys(given).length <= MAX_KEYS, "are too many")
    .default({}),
});

export const typedAnswerInput = z.object({ text: message() });
