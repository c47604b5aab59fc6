import { comments } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { ATTACHMENTS } from "@/lib/tracker/files/journal";
import { messageLabel } from "@/lib/tracker/messages/label";
import { tickLabels } from "@/lib/tracker/tasks/labels";

/** Write through `ticketJournal.comments`, so that the change is recorded on the ticket too. */
export const commentJournal = defineJournal(comments, {
  type: "comment",
  lineReaders: "viewers",
  identifier: (comment) => messageLabel(comment.text),
  attributes: ["text", "authorName"],
  flags: ["internal"],
  erasable: ["text", "authorName"],
  ticks: { text: tickLabels },
  internal: (comment) => comment.internal,
  attachments: ATTACHMENTS,
  labels: { authorName: "Author's name" },
});
