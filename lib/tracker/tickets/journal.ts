import { type Ticket, ticketTags, tickets } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { commentJournal } from "@/lib/tracker/comments/journal";
import { CONTACT_SENTENCES } from "@/lib/tracker/contacts/describe";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { journalParts } from "@/lib/tracker/fields/journal";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { ATTACHMENTS } from "@/lib/tracker/files/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";
import { tagJournal } from "@/lib/tracker/tags/journal";
import { tickLabels } from "@/lib/tracker/tasks/labels";
import { timeJournal } from "@/lib/tracker/time/journal";
import { typeJournal } from "@/lib/tracker/types/journal";
import { describeEstimate, unitOfEstimate } from "./estimate-lines";
import type { StateColumns } from "./state";

type Column = keyof Ticket;

/** The table, typed so that a state written through the journal has to come from `enterState`. */
const table = tickets as typeof tickets & { $inferInsert: StateColumns };

const fields = journalParts([...TICKET_FIELDS, ...PLANNING_FIELDS]);
const importedTexts = ["oldKey", "authorName", ...fields.keptNames];

export const ticketJournal = defineJournal(table, {
  type: "ticket",
  lineReaders: "viewers",
  identifier: "title",
  attributes: [...fields.attributes, ...importedTexts] as Column[],
  erasable: [...fields.erasable, ...importedTexts] as Column[],
  ticks: { description: tickLabels },
  units: { estimate: { of: unitOfEstimate } },
  references: {
    ...fields.references,
    project: projectJournal,
    type: typeJournal,
    requester: contactJournal,
  },
  attachments: ATTACHMENTS,
  subresources: {
    comments: { model: commentJournal, key: "ticketId", track: "both" },
    tags: { model: tagJournal, through: ticketTags, key: "ticketId", memberKey: "tagId" },
    time: { model: timeJournal, key: "ticketId", track: "both" },
  },
  sentences: { estimate: describeEstimate, ...CONTACT_SENTENCES },
  labels: {
    ...fields.labels,
    authorName: "Author's name",
    time: "Time",
    copies: "Who is in copy",
    link: "The link",
  },
  project: (ticket) => ticket.projectId,
});
