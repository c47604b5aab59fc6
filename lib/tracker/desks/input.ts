import * as z from "zod";
import { email } from "@/lib/accounts/users/input";
import { BLANK, flag, id, line, string, tooLong } from "@/lib/platform/input/fields";

/** A token has 33 characters, so a word is never one. */
const MAX_WORD = 30;
export const MAX_DESK_NAME = 60;
const MAX_ALIASES = 10;
const RANGE = "must be a whole number from 1 to 10,000";

/** The word in a desk's address. */
export const word = (): z.ZodString =>
  string()
    .trim()
    .toLowerCase()
    .min(1, { error: BLANK, abort: true })
    .max(MAX_WORD, { error: tooLong(MAX_WORD), abort: true })
    .regex(
      /^[a-z0-9]([a-z0-9-]*[a-z0-9])?$/,
      "must be one word of the letters a to z, digits and hyphens, such as support",
    );

const cap = (): z.ZodNumber => z.int(RANGE).min(1, RANGE).max(10_000, RANGE);

export const deskInput = z
  .object({
    name: line(MAX_DESK_NAME).describe("All that people outside learn of the project."),
    hasForm: flag().describe("Whether there is a public form."),
    typeId: id().nullable().describe("The type of the tickets that come in."),
    senderCap: cap().describe("New tickets an hour from one sender. The rest is held."),
    projectCap: cap().describe("New tickets an hour in all. The rest is held."),
    aliases: z
      .array(email(), "must be a list of addresses")
      .max(MAX_ALIASES, `are too many (maximum is ${MAX_ALIASES})`)
      .overwrite((addresses) => [...new Set(addresses)].sort())
      .describe("The addresses whose mail is forwarded to the inbox for this desk."),
  })
  .partial();
