import type { Actor } from "@/lib/core/permissions";
import { createPost } from "@/lib/tracker/posts/create";
import { createTopic } from "@/lib/tracker/topics/create";
import { firstPostsOf } from "@/lib/tracker/topics/first-posts";
import { aMember, aProject } from "./factories";

export const TOPIC = { subject: "Dark mode?", text: "Would anyone use it?" };

/** Creates a topic, and returns it with the id of its first post. */
export async function aTopic(project: { id: number }, author: Actor, values = {}) {
  const topic = await createTopic(author, project.id, { ...TOPIC, ...values });
  return { ...topic, postId: (await firstPostsOf(author, [topic.id])).get(topic.id).id };
}

export const aPost = (topic: { id: number }, author: Actor, text = "I would.") =>
  createPost(author, topic.id, { text });

/** A topic by one viewer, in a project that has another viewer and a project admin. */
export async function aDiscussion(values = {}) {
  const project = await aProject();
  const [author, other] = [await aMember(project), await aMember(project)];
  const manager = await aMember(project, "manage");
  return { project, author, other, manager, topic: await aTopic(project, author, values) };
}
