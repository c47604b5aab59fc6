import * as z from "zod";
import { BLANK, day, id, optionalLine, string } from "@/lib/platform/input/fields";
import { MAX_MINUTES, readDuration } from "./duration";

export const MAX_NOTE = 1000;

const IN_RANGE = `must be a whole number from 1 to ${MAX_MINUTES}`;

const minutes = z
  .int({ error: (issue) => (issue.input == null ? BLANK : IN_RANGE) })
  .min(1, IN_RANGE)
  .max(MAX_MINUTES, IN_RANGE);

const duration = string().superRefine((text, context) => {
  const { problem } = readDuration(text);
  if (problem) context.addIssue(problem);
});

/** What the form sends. `storedNote` passes whatever its length. */
export const timeForm = (
  storedNote?: string,
): z.ZodObject<{ duration: z.ZodString; spentOn: z.ZodISODate; note: z.ZodString }> =>
  z.object({ duration, spentOn: day(), note: optionalLine(MAX_NOTE, storedNote) });

/** The time is given as `minutes`, or as a `duration` in the words that the form takes. */
export const timeInput = timeForm().extend({ minutes }).partial();

export const timeChanges = timeInput.extend({
  ticketId: id().optional().describe("It cannot be changed."),
});
