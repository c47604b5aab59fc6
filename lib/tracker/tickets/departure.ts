import { tickets } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";

/**
 * A ticket takes its history with it when it moves. This is what the admins of its old project are
 * told, so that it cannot vanish unexplained.
 */
export const departureJournal = defineJournal(tickets, {
  type: "departure",
  lineReaders: "admins",
  identifier: (ticket) => `#${ticket.id}`,
  references: { project: projectJournal },
  project: (ticket) => ticket.projectId,
});
