import { id } from "@/lib/input/fields";
import { messageInput } from "@/lib/messages/input";
import { tagNames } from "@/lib/tags/input";

/** With no `stateId` the state is left alone, whatever it has become since the page was opened. */
export const newCommentInput = messageInput.extend({
  stateId: id().nullish(),
  tags: tagNames().optional(),
});
