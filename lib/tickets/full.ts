import { type SQL, and, desc, eq, gt, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { idList, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { digestOf } from "@/db/digest";
import { type Ticket, states, tickets, users } from "@/db/schema";
import { NotFound } from "@/lib/errors";
import { type Id, toId } from "@/lib/input/ids";
import { ROWS_PER_READ, type Slice, type Sliced, type Whole } from "@/lib/input/slice";
import { type Actor, ticketVisibleTo, readFor } from "@/lib/permissions";
import { getFullProject } from "@/lib/projects/full";
import { compileSearch } from "@/lib/search/compile";
import { countLimit, countUpTo } from "@/lib/search/counts";
import { resultIds } from "@/lib/search/results";
import { tagsOfTicket } from "@/lib/tags/queries";
import { type Imported, type Named, importOf, userOrName } from "./imported";

// Tickets with all their own fields and nothing of their project, for scripts.

const own = {
  id: tickets.id,
  projectId: tickets.projectId,
  title: tickets.title,
  description: tickets.description,
  priority: tickets.priority,
  dueOn: tickets.dueOn,
  confidential: tickets.confidential,
  oldKey: tickets.oldKey,
  version: tickets.version,
  createdAt: tickets.createdAt,
  updatedAt: tickets.updatedAt,
};

export interface FullTicket extends Pick<Ticket, keyof typeof own> {
  state: { id: number; name: string; closed: boolean };
  tags: { name: string }[];
  author: Named | null;
  assignee: Named | null;
  imported: Imported | null;
}

export async function getFullTicket(actor: Actor, ticketId: Id): Promise<FullTicket> {
  const [ticket] = await read(actor, [toId(ticketId)]);
  if (!ticket) throw new NotFound("ticket");
  return ticket;
}

/** Without a project, across all. Throws `BadSearch`. */
export async function sliceTickets(
  actor: Actor,
  request: { projectId?: Id; search?: string },
  { offset, limit }: Slice,
): Promise<Sliced<FullTicket>> {
  const projectId = request.projectId === undefined ? undefined : toId(request.projectId);
  const search = await compileSearch(actor, { ...request, projectId });
  const counting = countUpTo(search.where, countLimit(search));
  const reading = resultIds(search, offset, limit + 1).then(async (found) => {
    // A hidden project has no results either, so only an empty list needs telling from one.
    if (found.length === 0 && projectId !== undefined) await getFullProject(actor, projectId);
    const ids = found.slice(0, limit);
    const rows = ids.length > 0 ? await read(actor, ids) : [];
    return {
      rows: rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)),
      more: found.length > limit,
    };
  });
  const [counted, { rows, more }] = await Promise.all([counting, reading]);
  const ended = !more && rows.length > 0;
  return {
    rows,
    more,
    total: ended ? offset + rows.length : counted.more ? undefined : counted.count,
  };
}

/** All of a project's tickets, oldest first. */
export async function allTickets(actor: Actor, projectId: Id): Promise<Whole<Ticket>> {
  const visible = visibleIn(actor, (await getFullProject(actor, projectId)).id);
  const [all] = await db()
    .select({ digest: digestOf(tickets.id, tickets.version, tickets.updatedAt) })
    .from(tickets)
    .where(visible);
  return {
    digest: all!.digest,
    after: (id) =>
      db()
        .select()
        .from(tickets)
        .where(and(visible, gt(tickets.id, id)))
        .orderBy(tickets.id)
        .limit(ROWS_PER_READ),
  };
}

export async function lastUpdatedTicket(
  actor: Actor,
  projectId: number,
): Promise<Ticket | undefined> {
  const [ticket] = await db()
    .select()
    .from(tickets)
    .where(visibleIn(actor, projectId))
    .orderBy(desc(tickets.updatedAt), desc(tickets.id))
    .limit(1);
  return ticket;
}

/** A ticket that is named along with its project. Under any other it is not found. */
export async function getTicketIn(actor: Actor, projectId: Id, ticketId: Id): Promise<Ticket> {
  const [ticket] = await db()
    .select()
    .from(tickets)
    .where(and(eq(tickets.id, toId(ticketId)), visibleIn(actor, toId(projectId))));
  if (ticket) return ticket;
  await getFullProject(actor, projectId);
  throw new NotFound("ticket");
}

const authors = alias(users, "authors");
const assignees = alias(users, "assignees");

function read(actor: Actor, ids: number[]): Promise<FullTicket[]> {
  return readFull(actor, { ids: idList(ids) });
}

const readFull = readFor((viewer) =>
  db()
    .select({
      ...own,
      state: { id: states.id, name: states.name, closed: states.closed },
      tags: tagsOfTicket,
      author: userOrName(authors, tickets.authorName),
      assignee: userOrName(assignees, tickets.assigneeName),
      imported: importOf(tickets),
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(authors, eq(authors.id, tickets.authorId))
    .leftJoin(assignees, eq(assignees.id, tickets.assigneeId))
    .where(and(isAmong(tickets.id, sql.placeholder("ids")), ticketVisibleTo(viewer))),
);

function visibleIn(actor: Actor, projectId: number): SQL | undefined {
  return and(eq(tickets.projectId, projectId), ticketVisibleTo(actor));
}
