import * as z from "zod";
import { flag, id } from "@/lib/platform/input/fields";
import { MAX_ID } from "@/lib/platform/input/ids";
import { valuesInput } from "@/lib/tracker/fields/values/input";
import { messageFields, withContent } from "@/lib/tracker/messages/input";
import { closeChildrenInput } from "@/lib/tracker/relations/input";
import { tagNames } from "@/lib/tracker/tags/input";

export const commentFields = messageFields.extend({
  internal: flag()
    .optional()
    .describe("An internal note, which only holders of `view internal` read and write."),
});

/** Without a `stateId` the state is left alone, whatever it has become since the page was opened. */
export const newCommentInput = withContent(
  commentFields.extend({
    stateId: id().nullish(),
    fields: valuesInput.optional(),
    tags: tagNames().optional(),
    lastSeenCommentId: z
      .int("is invalid")
      .min(0, "is invalid")
      .max(MAX_ID, "is invalid")
      .nullish()
      .describe(
        "The last comment that you have read, or 0. On a ticket with a requester or in a project with a help desk, a newer one by someone else gives a 409.",
      ),
    ...closeChildrenInput.shape,
  }),
);
