import { type SQL, and, count, desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type TimeEntry, projects, tickets, timeEntries, users } from "@/db/schema";
import { type Actor, TIME_RULE, requireRight, timeCorrectableBy } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { milestoneColumn } from "@/lib/tracker/fields/columns";
import { getProject } from "@/lib/tracker/projects/queries";
import { type Named, userOrName } from "@/lib/tracker/tickets/imported";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { selectTime } from "./filter";

export interface TimedTicket {
  id: number;
  projectId: number;
  title: string;
  /** The project's name. */
  project: string;
}

export interface ShownTime extends Omit<
  TimeEntry,
  "ticketId" | "userId" | "userName" | "deletedAt"
> {
  user: Named | null;
  ticket: TimedTicket;
  milestone: { name: string } | null;
  /** Whether the reader may edit and delete it. */
  correctable: boolean;
}

/** A column of `tickets`, for a reader who sees the ticket's project. */
export const timedTicket: SQL<TimedTicket> = sql`${sql`json_build_object(
  'id', ${tickets.id}, 'projectId', ${tickets.projectId}, 'title', ${tickets.title},
  'project', (select ${projects.name} from ${projects} where ${projects.id} = ${tickets.projectId}))`}`;

export const ofItsTicket: SQL = eq(tickets.id, timeEntries.ticketId);

/** The latest day first. `where` is on `time_entries` and `tickets`, and must have the visibility rules. */
export function readTime(actor: Actor, where: SQL, { offset, limit }: Slice): Promise<ShownTime[]> {
  const { id, minutes, spentOn, note, createdAt, updatedAt } = timeEntries;
  const order = [desc(spentOn), desc(id)];
  // The ids come first, so that the columns are not worked out for the rows that the offset skips.
  const ids = db()
    .select({ id })
    .from(timeEntries)
    .innerJoin(tickets, ofItsTicket)
    .where(where)
    .orderBy(...order)
    .limit(limit)
    .offset(offset);
  return db()
    .select({
      ...{ id, minutes, spentOn, note, createdAt, updatedAt },
      user: userOrName(users, timeEntries.userName),
      ticket: timedTicket,
      milestone: milestoneColumn,
      correctable: timeCorrectableBy(actor),
    })
    .from(timeEntries)
    .innerJoin(tickets, ofItsTicket)
    .leftJoin(users, eq(users.id, timeEntries.userId))
    .where(sql`${id} = any(array(${ids}))`)
    .orderBy(...order);
}

export async function getTime(actor: Actor, entryId: Id): Promise<ShownTime> {
  const where = and(eq(timeEntries.id, toId(entryId)), TIME_RULE.visibleTo(actor))!;
  const [entry] = await readTime(actor, where, { offset: 0, limit: 1 });
  if (!entry) throw new NotFound("time entry");
  return entry;
}

/** The time of a ticket, of a project or, with neither, of all projects. */
export async function sliceTime(
  actor: Actor,
  of: { ticketId?: Id; projectId?: Id },
  filter: object,
  slice: Slice,
): Promise<Sliced<ShownTime>> {
  const ticket = of.ticketId === undefined ? undefined : await getTicket(actor, of.ticketId);
  const project = of.projectId === undefined ? undefined : await getProject(actor, of.projectId);
  const rights = (ticket ?? project)?.rights;
  if (rights) requireRight(rights, "view internal");

  const narrowed = ticket ? { ...filter, ticketId: ticket.id } : filter;
  const { where } = await selectTime(actor, ticket?.projectId ?? project?.id, narrowed);
  const rows = { limit: () => ({ offset: () => readTime(actor, where, slice) }) };
  return readSlice(slice, rows, async () => {
    const [found] = await db()
      .select({ total: count() })
      .from(timeEntries)
      .innerJoin(tickets, ofItsTicket)
      .where(where);
    return found!.total;
  });
}
