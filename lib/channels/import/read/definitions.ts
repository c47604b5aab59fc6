import { JSONParser } from "@streamparser/json";
import * as z from "zod";
import { MAX_TEXT, flag, line, text } from "@/lib/platform/input/fields";
import { MAX_FIELDS, MAX_OPTION_NAME, fieldInput } from "@/lib/tracker/custom-fields/input";
import { milestoneInput } from "@/lib/tracker/milestones/input";
import { stateInput } from "@/lib/tracker/states/input";
import { typeInput } from "@/lib/tracker/types/input";
import { MAX_ROW_CHARACTERS } from "../limits";
import { BadFile } from "../problems";

const names = z.array(z.string()).default([]);

const field = fieldInput
  .pick({ name: true, kind: true, help: true, default: true, required: true, listed: true })
  .extend({
    key: fieldInput.shape.key.unwrap(),
    internal: flag(),
    types: names,
    required_states: names,
    options: z
      .array(z.object({ name: line(MAX_OPTION_NAME), archived: flag().default(false) }))
      .default([]),
  });

const state = stateInput
  .pick({ name: true, color: true })
  .extend({ category: stateInput.shape.category.unwrap(), default: flag().default(false) });

const { startOn: optionalDay } = milestoneInput.shape;

const milestone = milestoneInput
  .pick({ closed: true })
  // The marker of an erasure can make a stored text too long. It is cut when it is written.
  .extend({ name: line(MAX_TEXT), description: text(MAX_TEXT * 2).optional() })
  .extend({ start_on: optionalDay, due_on: optionalDay })
  .transform(({ start_on: startOn, due_on: dueOn, ...rest }) => ({ ...rest, startOn, dueOn }))
  .refine(
    ({ startOn, dueOn }) => !startOn || !dueOn || startOn <= dueOn,
    "starts after its due date",
  );

const schema = z.object({
  // An icon of a later release gives way to the default one.
  types: z.array(typeInput.extend({ icon: typeInput.shape.icon.catch(undefined) })).default([]),
  fields: z
    .array(field)
    .max(MAX_FIELDS * 10, "are too many")
    .default([]),
  states: z.array(state).default([]),
  milestones: z.array(milestone).default([]),
});

/** The types, fields, states and milestones that a Ticketee JSON export carries. */
export type Definitions = z.output<typeof schema>;

export const NO_DEFINITIONS: Definitions = { types: [], fields: [], states: [], milestones: [] };

/** Reads no further than the definitions, which come before the tickets. */
export async function readDefinitions(
  chunks: AsyncIterable<string>,
  start: string,
): Promise<Definitions> {
  if (!/"definitions"\s*:\s*\{/.test(start)) return NO_DEFINITIONS;
  const parser = new JSONParser({ paths: ["$.definitions"], keepStack: false, separator: "" });
  let found: unknown;
  let length = 0;
  parser.onValue = ({ value }) => void (found ??= value);
  for await (const chunk of chunks) {
    try {
      parser.write(chunk);
    } catch {
      // Reading the tickets meets the same error, and says where it is.
      break;
    }
    if (found || (length += chunk.length) > MAX_ROW_CHARACTERS) break;
  }

  const { data, error } = schema.safeParse(found ?? {});
  if (data) return data;
  const { path, message } = error.issues[0]!;
  throw new BadFile(`The file’s ${["definitions", ...path].join(".")} is not valid: ${message}.`);
}
