import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { messageFields } from "@/lib/tracker/messages/input";
import { authorizeEditing, lockMessage } from "@/lib/tracker/messages/records";
import { updateMessage } from "@/lib/tracker/messages/update";
import { commentFields } from "./input";
import { COMMENT } from "./kind";
import { setCommentKind } from "./set-kind";

/** An edit that comes with a change of kind is made while the comment is internal, and so stays internal. */
export const updateComment = mutation(async (tx, actor, commentId: Id, input: unknown) => {
  const { message } = await lockMessage(tx, actor, COMMENT, commentId);
  const kind = peek(input, "internal");
  const isEdit = Object.keys(messageFields.shape).some((key) => peek(input, key) !== undefined);
  if (typeof kind === "boolean" && !isEdit)
    return setCommentKind.within(tx, actor, message.id, kind);
  authorizeEditing(actor, COMMENT, message);
  const { internal } = parse(commentFields, input);

  if (internal) await setCommentKind.within(tx, actor, message.id, true);
  await updateMessage(COMMENT).within(tx, actor, message.id, input);
  if (internal === false) await setCommentKind.within(tx, actor, message.id, false);
});
