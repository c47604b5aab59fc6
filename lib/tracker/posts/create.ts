import type { Id } from "@/lib/input/ids";
import { parse } from "@/lib/input/parse";
import { addMessage } from "@/lib/messages/add";
import { messageInput } from "@/lib/messages/input";
import { mutation } from "@/lib/mutation";
import { lockVisibleTopic } from "@/lib/topics/records";
import { POST } from "./kind";

/** Whoever sees a topic may reply, so finding it is the check. */
export const createPost = mutation(async (tx, actor, topicId: Id, input: unknown) => {
  const topic = await lockVisibleTopic(tx, actor, topicId);
  return addMessage(tx, actor, POST, topic.id, parse(messageInput, input));
});
