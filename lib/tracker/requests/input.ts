import * as z from "zod";
import { email } from "@/lib/accounts/users/input";
import { line, string, text } from "@/lib/platform/input/fields";
import { ticketField } from "@/lib/tracker/fields/built-in";
import { valuesInput } from "@/lib/tracker/fields/values/input";
import { fileFields } from "@/lib/tracker/files/input";
import { messageFields, withContent } from "@/lib/tracker/messages/input";

/** All that an outsider chooses of a new ticket. */
export const requestInput = z.object({
  requester: z.object({ name: string().nullish(), email: email() }, "must have an address"),
  title: line(ticketField("title").maxLength),
  description: text(ticketField("description").maxLength).prefault(""),
  fields: valuesInput.optional(),
  fileIds: fileFields.fileIds,
});

export const answerInput = withContent(messageFields.pick({ text: true, fileIds: true }));
