import { type SQL, and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { fixedLimit, plannedAnew } from "@/db/prepared";
import { type RequestRow, contacts, requests, tickets } from "@/db/schema";
import { type Actor, requireRight } from "@/lib/core/permissions";
import type { Count } from "@/lib/platform/input/paging";
import { authorColumn } from "@/lib/tracker/fields/columns";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { COUNT_LIMITS, cappedCount } from "@/lib/tracker/search/count-limits";
import { DESK_WORDS } from "@/lib/tracker/search/desk/words";
import { scopeOf } from "@/lib/tracker/search/scope";
import { REQUEST_IS } from "@/lib/tracker/targets/conditions";
import { type TicketList, listTickets } from "@/lib/tracker/tickets/list";

/** Each queue is the search for this value of `is:`. */
export const QUEUES = ["unanswered", "waiting", "answered", "late"] as const;

export type Queue = (typeof QUEUES)[number];

export type Wait = Pick<RequestRow, "id" | "waitingFor" | "waitingSince" | "dueAt"> & {
  /** The requester's name or, without one, the author's. */
  name: string | null;
  /** Whether that is a requester's, which nobody has verified. */
  outside: boolean;
  late: boolean;
};

type Project = Pick<ProjectDetails, "id" | "rights">;

/** The most urgent come first. */
export function searchOf(queue: Queue): string {
  return `is:open is:${queue} sort:target`;
}

export async function countQueues(actor: Actor, project: Project): Promise<Record<Queue, Count>> {
  requireRight(project.rights, "view internal");
  const visible = plannedAnew(scopeOf(actor, project.id).visible);
  const count = (queue: Queue): SQL => {
    const some = db()
      .select({ id: tickets.id })
      .from(tickets)
      .where(and(visible, DESK_WORDS.get(queue)!(actor)))
      .limit(fixedLimit(COUNT_LIMITS.text + 1));
    return sql`(select count(*)::int from ${some} found) as ${sql.identifier(queue)}`;
  };
  const [found] = await db().execute<Record<Queue, number>>(
    sql`select ${sql.join(QUEUES.map(count), sql`, `)}`,
  );
  return Object.fromEntries(
    QUEUES.map((queue) => [queue, cappedCount(found![queue], COUNT_LIMITS.text)]),
  ) as Record<Queue, Count>;
}

/** One page of a queue, with who waits on each ticket and since when. */
export async function listQueue(
  actor: Actor,
  project: Project,
  queue: Queue,
  page?: unknown,
): Promise<TicketList & { waits: Wait[] }> {
  requireRight(project.rights, "view internal");
  const list = await listTickets(actor, { search: searchOf(queue), projectId: project.id, page });
  const { id, waitingFor, waitingSince, dueAt } = requests;
  const rows = await db()
    .select({
      ...{ id, waitingFor, waitingSince, dueAt },
      late: sql<boolean>`${REQUEST_IS.late} is true`,
      requester: contacts.name,
      author: authorColumn(),
    })
    .from(requests)
    .innerJoin(tickets, eq(tickets.id, id))
    .leftJoin(contacts, eq(contacts.id, tickets.requesterId))
    .where(
      isAmong(
        id,
        list.tickets.map((ticket) => ticket.id),
      ),
    );
  const waits = rows.map(({ requester, author, ...wait }) => ({
    ...wait,
    name: requester ?? author?.name ?? null,
    outside: requester !== null || Boolean(author?.outside),
  }));
  return { ...list, waits };
}
