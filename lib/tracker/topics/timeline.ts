import { and, eq, gt, lt } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { about } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { type TimelineItem, timelineOf } from "@/lib/tracker/history/timeline";
import { sliceMessages } from "@/lib/tracker/messages/queries";
import { POST } from "@/lib/tracker/posts/kind";
import type { TopicView } from "./queries";

/**
 * Returns a page of a topic's posts, with the changes made between its first post and the first
 * post of the next page.
 */
export async function getTopicTimeline(
  reader: Actor,
  topic: TopicView,
  page: unknown,
): Promise<{ items: TimelineItem[]; paging: Paging }> {
  const pages = paging(page, topic.postCount);
  const slice = { offset: pages.offset, limit: PAGE_SIZE + 1 };
  const { rows } = await sliceMessages(reader, POST, topic.id, slice);
  const [first, next] = [pages.page > 1 ? rows[0] : undefined, rows[PAGE_SIZE]];

  // A post's "create" entry marks a page boundary. It is written just before the topic's entry
  // about that post.
  const creationOf = ({ id }: { id: number }) =>
    db()
      .select({ id: journalEntries.id })
      .from(journalEntries)
      .where(and(about(POST.journal, id), eq(journalEntries.action, "create")));
  const items = await timelineOf(reader, POST, topic.id, rows.slice(0, PAGE_SIZE), {
    firstMessageId: first?.id,
    entries: and(
      first && gt(journalEntries.id, creationOf(first)),
      next && lt(journalEntries.id, creationOf(next)),
    ),
  });
  return { items, paging: pages };
}
