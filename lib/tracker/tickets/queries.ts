import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Ticket, projects, states, tickets } from "@/db/schema";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import {
  type Actor,
  type Rights,
  projectVisibleTo,
  rightsOnFound,
  ticketVisibleTo,
  readFor,
} from "@/lib/core/permissions";
import { type StateSummary, stateSummary } from "@/lib/tracker/states/queries";
import { type TagSummary, tagsOfTicket } from "@/lib/tracker/tags/queries";
import type { Imported, Named } from "./imported";
import { assignees, authors, peopleOfTicket } from "./people";

export interface TicketDetails extends Omit<Ticket, "deletedAt"> {
  state: StateSummary;
  author: Named | null;
  assignee: Named | null;
  imported: Imported | null;
  tags: TagSummary[];
  /** Null for a guest, to whom only this ticket is shared. */
  project: { id: number; name: string; minDescription: number } | null;
  rights: Rights;
}

export async function getTicket(actor: Actor, ticketId: Id): Promise<TicketDetails> {
  const [row] = await readTicket(actor, { id: toId(ticketId) });
  if (!row) throw new NotFound("ticket");

  const { ticket, ...related } = row;
  return { ...ticket, ...related, rights: await rightsOnFound(db(), actor, ticket) };
}

const readTicket = readFor((viewer) =>
  db()
    .select({
      ticket: tickets,
      state: stateSummary,
      tags: tagsOfTicket,
      ...peopleOfTicket,
      project: { id: projects.id, name: projects.name, minDescription: projects.minDescription },
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(authors, eq(authors.id, tickets.authorId))
    .leftJoin(assignees, eq(assignees.id, tickets.assigneeId))
    .leftJoin(projects, and(eq(projects.id, tickets.projectId), projectVisibleTo(viewer)))
    .where(and(eq(tickets.id, sql.placeholder("id")), ticketVisibleTo(viewer))),
);
