import * as z from "zod";
import type { Actor } from "@/lib/core/permissions";
import { firstPostsOf } from "@/lib/tracker/topics/first-posts";
import type { TopicView } from "@/lib/tracker/topics/queries";
import { person, shape, timesOf, timestamps } from "../shape";
import { type WithFiles, files, withFiles } from "./attached";

export type TopicWithFirstPost = WithFiles<TopicView> & { text: string | null };

export const topicShape = shape(
  "Topic",
  "topic",
  {
    id: z.int(),
    project_id: z.int(),
    subject: z.string(),
    text: z.string().nullable().describe("Of its first post outside the trash. Markdown."),
    files: files.describe("Of that same post."),
    author: person,
    posts_count: z.int(),
    last_post: z.object({ id: z.int(), author: person, created_at: z.date() }).nullable(),
    ticket_ids: z.array(z.int()).describe("The tickets made from it that you can see."),
    ...timestamps,
  },
  ({ lastPost, ...topic }: TopicWithFirstPost) => ({
    id: topic.id,
    project_id: topic.projectId,
    subject: topic.subject,
    text: topic.text,
    files: topic.files,
    author: topic.author,
    posts_count: topic.postCount,
    last_post: lastPost && {
      id: lastPost.id,
      author: lastPost.author,
      created_at: lastPost.createdAt,
    },
    ticket_ids: topic.tickets.map(({ id }) => id),
    ...timesOf(topic),
  }),
);

/** Adds the text and the files of each topic's first visible post. */
export async function withFirstPosts(
  actor: Actor,
  topics: TopicView[],
): Promise<TopicWithFirstPost[]> {
  const firstPosts = await firstPostsOf(
    actor,
    topics.map(({ id }) => id),
  );
  const posts = await withFiles(actor, "post", [...firstPosts.values()]);
  return topics.map((topic) => {
    const post = posts.find(({ id }) => id === firstPosts.get(topic.id)?.id);
    return { ...topic, text: post?.text ?? null, files: post?.files ?? [] };
  });
}
