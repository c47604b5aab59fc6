import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, states, tickets, workflows } from "@/db/schema";
import { workflowOrder } from "@/db/workflow";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { type StateSummary, stateSummary } from "@/lib/tracker/states/queries";
import { type TicketRow, ticketRows } from "@/lib/tracker/tickets/list";
import { type Progress, SUMS, progressOf } from "./progress";

export const TICKETS_PER_STATE = 10;

export interface StateGroup {
  state: StateSummary;
  count: number;
  estimate: number;
  /** The newest few. */
  tickets: TicketRow[];
}

/** What the reader sees of a milestone's tickets, by state in the project's order. It takes two queries. */
export async function contentsOf(
  reader: Actor,
  { id, projectId }: Pick<Milestone, "id" | "projectId">,
): Promise<{ progress: Progress; groups: StateGroup[] }> {
  const byState = db()
    .select({
      stateId: tickets.stateId,
      count: SUMS.count.as("count"),
      estimate: SUMS.estimate.as("estimate"),
      unestimated: SUMS.unestimated.as("unestimated"),
      ids: sql<
        number[]
      >`to_json((array_agg(${tickets.id} order by ${tickets.id} desc))[:${TICKETS_PER_STATE}])`.as(
        "ids",
      ),
    })
    .from(tickets)
    .where(and(eq(tickets.milestoneId, id), ticketVisibleTo(reader)))
    .groupBy(tickets.stateId)
    .as("by_state");
  const { count, estimate, unestimated, ids } = byState;
  const found = await db()
    .select({ state: stateSummary, count, estimate, unestimated, ids })
    .from(byState)
    .innerJoin(states, eq(states.id, byState.stateId))
    .leftJoin(workflows, eq(workflows.id, projectId))
    .orderBy(states.closed, workflowOrder);

  const rows = await ticketRows(
    reader,
    found.flatMap((group) => group.ids),
  );
  return {
    progress: progressOf(found.map((group) => ({ ...group, category: group.state.category }))),
    groups: found.map((group) => ({
      state: group.state,
      count: group.count,
      estimate: group.estimate,
      tickets: rows.filter((row) => group.ids.includes(row.id)),
    })),
  };
}
