import { topicLinks, topics } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { postJournal } from "@/lib/tracker/posts/journal";

export const topicJournal = defineJournal(topics, {
  type: "topic",
  lineReaders: "viewers",
  identifier: "subject",
  attributes: ["subject"],
  erasable: ["subject"],
  subresources: { posts: { model: postJournal, key: "topicId", track: "both" } },
  project: (topic) => topic.projectId,
});

/**
 * A link appears only in the audit, because whoever reads the history of one end may not see the
 * other.
 */
export const topicLinkJournal = defineJournal(topicLinks, {
  type: "topic_link",
  lineReaders: "admins",
  identifier: {
    parts: ({ topicId, ticketId }) => ({ topicId, ticketId }),
    format: ({ topicId, ticketId }) => `from topic ${topicId} to #${ticketId}`,
  },
  attributes: ["topicId", "ticketId"],
});
