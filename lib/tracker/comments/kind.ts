import { sql } from "drizzle-orm";
import { comments, tickets, users } from "@/db/schema";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { outsiderOr } from "@/lib/tracker/requests/author";
import { importOf, userOrName } from "@/lib/tracker/tickets/imported";
import { ticketJournal } from "@/lib/tracker/tickets/journal";

export const COMMENT: MessageKind = {
  type: "comment",
  table: comments,
  threadId: comments.ticketId,
  journal: ticketJournal.comments,
  shown: {
    author: outsiderOr(comments.contactId, userOrName(users, comments.authorName)),
    imported: importOf(comments),
    internal: sql`${comments.internal}`,
  },
  thread: { type: "ticket", table: tickets, journal: ticketJournal, thing: (ticket) => ticket },
};
