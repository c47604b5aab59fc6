import * as z from "zod";
import { line } from "@/lib/platform/input/fields";
import { messageInput } from "@/lib/tracker/messages/input";

const MAX_SUBJECT = 255;

export const topicInput = z.object({ subject: line(MAX_SUBJECT), ...messageInput.shape });

export function subjectInput(stored: string): z.ZodObject<{ subject: z.ZodString }> {
  return z.object({ subject: line(MAX_SUBJECT, stored) });
}
