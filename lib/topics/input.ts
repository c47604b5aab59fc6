import * as z from "zod";
import { line, tooLong } from "@/lib/input/fields";
import { messageInput } from "@/lib/messages/input";
import { characterCount } from "@/lib/text/clean";

const MAX_SUBJECT = 255;

export const topicInput = z.object({ subject: line(MAX_SUBJECT), ...messageInput.shape });

/** The `stored` subject always passes, even if the marker of an erasure has made it too long. */
export function subjectInput(stored: string): z.ZodObject<{ subject: z.ZodString }> {
  const fits = (value: string): boolean => value === stored || characterCount(value) <= MAX_SUBJECT;
  return z.object({ subject: line(Infinity).refine(fits, tooLong(MAX_SUBJECT)) });
}
