import { and, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Ticket, comments, projects, states, tickets, users } from "@/db/schema";
import {
  type Actor,
  commentVisibleTo,
  projectVisibleTo,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import type { Search } from "@/lib/tracker/search/compile";
import { type TagSummary, tagsOfTicket } from "@/lib/tracker/tags/queries";
import { type Imported, importOf } from "@/lib/tracker/tickets/imported";
import { assignees, authors } from "@/lib/tracker/tickets/people";

/** `email` is given to admins alone. */
type Exported = { name: string; email?: string } | null;

export interface ExportedTicket {
  ticket: Ticket;
  state: { name: string; closed: boolean };
  tags: TagSummary[];
  author: Exported;
  assignee: Exported;
  imported: Imported | null;
  /** Null for a guest, to whom only this ticket is shared. */
  project: string | null;
}

export interface ExportedComment {
  ticketId: number;
  text: string;
  author: Exported;
  imported: Imported | null;
  createdAt: Date;
}

/**
 * What a search finds, a batch at a time. Only the numbers are held meanwhile, so a slow download
 * keeps no connection from the pool, and each batch is read under the rights of its own moment.
 */
export async function* ticketBatches(
  actor: Actor,
  { where, order }: Pick<Search, "where" | "order">,
  size: number,
): AsyncGenerator<ExportedTicket[]> {
  const found = db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(where)
    .orderBy(...order);
  const [all] = await db().execute<{ ids: number[] }>(sql`select to_json(array${found}) as ids`);

  for (let start = 0; start < all!.ids.length; start += size) {
    const ids = all!.ids.slice(start, start + size);
    const rows = await db()
      .select({
        ticket: tickets,
        state: { name: states.name, closed: states.closed },
        tags: tagsOfTicket,
        author: { name: authors.name, email: authors.email },
        assignee: { name: assignees.name, email: assignees.email },
        imported: importOf(tickets),
        project: projects.name,
      })
      .from(tickets)
      .innerJoin(states, eq(states.id, tickets.stateId))
      .leftJoin(authors, eq(authors.id, tickets.authorId))
      .leftJoin(assignees, eq(assignees.id, tickets.assigneeId))
      .leftJoin(projects, and(eq(projects.id, tickets.projectId), projectVisibleTo(actor)))
      .where(and(inArray(tickets.id, ids), ticketVisibleTo(actor)));

    const byId = new Map(rows.map((row) => [row.ticket.id, row]));
    yield ids
      .flatMap((id) => byId.get(id) ?? [])
      .map((row) => ({
        ...row,
        author: shown(actor, row.author, row.ticket.authorName),
        assignee: shown(actor, row.assignee, row.ticket.assigneeName),
      }));
  }
}

export async function commentsOn(actor: Actor, ticketIds: number[]): Promise<ExportedComment[]> {
  const rows = await db()
    .select({
      comment: comments,
      author: { name: users.name, email: users.email },
      imported: importOf(comments),
    })
    .from(comments)
    .innerJoin(tickets, eq(tickets.id, comments.ticketId))
    .leftJoin(users, eq(users.id, comments.authorId))
    .where(and(inArray(comments.ticketId, ticketIds), commentVisibleTo(actor)))
    .orderBy(comments.ticketId, comments.id);
  return rows.map(({ comment: { ticketId, text, createdAt, authorName }, author, imported }) => ({
    ticketId,
    text,
    author: shown(actor, author, authorName),
    imported,
    createdAt,
  }));
}

function shown(
  actor: Actor,
  user: { name: string; email: string | null } | null,
  keptName: string | null,
): Exported {
  if (!user) return keptName === null ? null : { name: keptName };
  return { name: user.name, email: (actor.admin && user.email) || undefined };
}
