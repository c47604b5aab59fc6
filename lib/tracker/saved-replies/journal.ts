import { savedReplies } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

export const savedReplyJournal = defineJournal(savedReplies, {
  type: "saved_reply",
  lineReaders: "viewers",
  identifier: "name",
  attributes: ["name", "text"],
  erasable: ["name", "text"],
  project: (reply) => reply.projectId,
});
