import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { addMessage } from "@/lib/tracker/messages/add";
import { POST } from "@/lib/tracker/posts/kind";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { topicInput } from "./input";
import { topicJournal } from "./journal";

/** Anyone who can see a project may start a topic in it, so no further authorization is needed. */
export const createTopic = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  const { subject, ...post } = parse(topicInput, input);
  const topic = await tx.journal.create(topicJournal, {
    subject,
    projectId: project.id,
    authorId: actor.id,
  });
  await addMessage(tx, actor, POST, topic.id, post);
  return { id: topic.id, projectId: project.id };
});
