import { type SQL, and, desc, eq, lt, not, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { projects, requests, states, tickets } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { TICKETS_AT_ONCE, refreshRequests } from "./refresh";

interface Job {
  projectId?: number;
  stateId?: number;
  /** The tickets from this id on are done. */
  before?: number;
}

/**
 * A background task that works out the clocks of a project's or a state's tickets anew, the newest first.
 * It does one batch and queues the next. A desk's open tickets that have no clock yet get one.
 */
export async function recomputeRequests({ projectId, stateId, before }: Job): Promise<void> {
  await db().transaction(async (tx) => {
    const found = await tx
      .select({ id: tickets.id })
      .from(tickets)
      .where(
        and(
          projectId ? eq(tickets.projectId, projectId) : eq(tickets.stateId, stateId!),
          before ? lt(tickets.id, before) : undefined,
          // A ticket in the trash has no running clock, and gets a new one when it is restored.
          sql`${tickets.deletedAt} is null`,
          or(hasClock, isOpenAtDesk),
        ),
      )
      .orderBy(desc(tickets.id))
      .limit(TICKETS_AT_ONCE)
      .for("no key update");
    const ids = found.map(({ id }) => id);
    await refreshRequests(tx, ids);
    if (ids.length < TICKETS_AT_ONCE) return;
    const next = { projectId, stateId, before: ids.at(-1)! };
    await enqueue(tx, "recomputeRequests", next, { lowPriority: true });
  });
}

const hasClock: SQL = sql`exists (select from ${requests} where ${requests.id} = ${tickets.id})`;

const isOpenAtDesk: SQL = sql`(${tickets.stateId} in (select ${states.id} from ${states} where ${not(states.closed)})
  and ${tickets.projectId} in (select ${projects.id} from ${projects} where ${projects.publicAddress} is not null))`;
