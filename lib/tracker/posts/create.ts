import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { addMessage } from "@/lib/tracker/messages/add";
import { messageInput } from "@/lib/tracker/messages/input";
import { lockVisibleTopic } from "@/lib/tracker/topics/records";
import { POST } from "./kind";

/** Whoever sees a topic may reply, so finding it is the check. */
export const createPost = mutation(async (tx, actor, topicId: Id, input: unknown) => {
  const topic = await lockVisibleTopic(tx, actor, topicId);
  return addMessage(tx, actor, POST, topic.id, parse(messageInput, input));
});
