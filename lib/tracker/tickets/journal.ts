import { ticketTags, tickets } from "@/db/schema";
import { commentJournal } from "@/lib/comments/journal";
import { ATTACHMENTS } from "@/lib/files/journal";
import { defineJournal } from "@/lib/journal";
import { projectJournal } from "@/lib/projects/journal";
import { stateJournal } from "@/lib/states/journal";
import { tagJournal } from "@/lib/tags/journal";
import { userJournal } from "@/lib/users/journal";

export const ticketJournal = defineJournal(tickets, {
  type: "ticket",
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
