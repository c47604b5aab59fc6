import { projectWatchers, ticketWatchers } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";
import { userJournal } from "@/lib/accounts/users/journal";

// Watching is one person's own affair: it is in no ticket's history and no project's activity. What
// is watched goes by its number, so that an erasure or a purge has nothing to reach here.

export const ticketWatchJournal = defineJournal(ticketWatchers, {
  type: "ticket_watch",
  lineReaders: "admins",
  identifier: {
    parts: ({ ticketId }) => ({ ticketId }),
    format: ({ ticketId }) => `Ticket #${ticketId}`,
  },
  attributes: ["watching"],
  references: { user: userJournal },
});

export const projectWatchJournal = defineJournal(projectWatchers, {
  type: "project_watch",
  lineReaders: "admins",
  identifier: {
    parts: ({ projectId }) => ({ projectId }),
    format: ({ projectId }) => `Project #${projectId}`,
  },
  references: { user: userJournal },
});
