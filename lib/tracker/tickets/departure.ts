import { tickets } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";

/**
 * A ticket takes its history with it when it moves. This entry stays in the old project, so that
 * its admins can see why the ticket is gone.
 */
export const departureJournal = defineJournal(tickets, {
  type: "departure",
  lineReaders: "admins",
  identifier: (ticket) => `#${ticket.id}`,
  references: { project: projectJournal },
  project: (ticket) => ticket.projectId,
});
