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

/** In the history of neither end, whose readers may not see the other. It is for the audit alone. */
export const topicLinkJournal = defineJournal(topicLinks, {
  type: "topic_link",
  lineReaders: "admins",
  identifier: {
    parts: ({ topicId, ticketId }) => ({ topicId, ticketId }),
    format: ({ topicId, ticketId }) => `from topic ${topicId} to #${ticketId}`,
  },
  attributes: ["topicId", "ticketId"],
});
