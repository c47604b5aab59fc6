import { ticketTags, tickets } from "@/db/schema";
import { commentJournal } from "@/lib/tracker/comments/journal";
import { ATTACHMENTS } from "@/lib/tracker/files/journal";
import { defineJournal } from "@/lib/core/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";
import { stateJournal } from "@/lib/tracker/states/journal";
import { tagJournal } from "@/lib/tracker/tags/journal";
import { userJournal } from "@/lib/accounts/users/journal";

export const ticketJournal = defineJournal(tickets, {
  type: "ticket",
  lineReaders: "viewers",
  identifier: "title",
  attributes: [
    "title",
    "description",
    "priority",
    "dueOn",
    "confidential",
    "oldKey",
    "authorName",
    "assigneeName",
  ],
  erasable: ["title", "description", "oldKey", "authorName", "assigneeName"],
  references: { state: stateJournal, assignee: userJournal, project: projectJournal },
  attachments: ATTACHMENTS,
  subresources: {
    comments: { model: commentJournal, key: "ticketId", track: "both" },
    tags: { model: tagJournal, through: ticketTags, key: "ticketId", memberKey: "tagId" },
  },
  labels: { dueOn: "Due date", authorName: "Imported author", assigneeName: "Imported assignee" },
  project: (ticket) => ticket.projectId,
});
