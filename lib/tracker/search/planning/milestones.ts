import { and, asc, desc, eq, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { milestones, tickets } from "@/db/schema";
import {
  type Actor,
  milestoneVisibleTo,
  ticketSharedWith,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { everNamed } from "../custom/renamed";

export interface SearchMilestone {
  id: number;
  projectId: number;
  name: string;
  formerNames: string[];
  /** Whether it is closed. */
  archived: boolean;
}

/** The milestones that a search can name. A guest knows only the present name of their ticket's. */
export function milestonesFor(actor: Actor, projectId?: number): Promise<SearchMilestone[]> {
  const visible = milestoneVisibleTo(actor);
  const onSharedTicket = sql`${milestones.id} = any(array(select ${tickets.milestoneId} from ${tickets}
    where ${ticketSharedWith(actor)} and ${ticketVisibleTo(actor)}))`;
  return db()
    .select({
      id: milestones.id,
      projectId: milestones.projectId,
      name: milestones.name,
      formerNames: sql<string[]>`case when ${visible} then ${milestones.formerNames} else '{}' end`,
      archived: sql<boolean>`${visible} and ${milestones.closed}`,
    })
    .from(milestones)
    .where(
      projectId === undefined
        ? or(visible, and(isNull(milestones.deletedAt), onSharedTicket))
        : and(visible, eq(milestones.projectId, projectId)),
    )
    .orderBy(
      // The next to be due come first, and of the closed ones the latest.
      desc(sql`case when ${visible} then ${milestones.closedAt} end`),
      asc(sql`case when ${visible} then ${milestones.dueOn} end`),
      milestones.id,
    );
}

/** Across projects, a name stands for each milestone that has it. */
export function milestonesNamed(typed: string, all: SearchMilestone[]): SearchMilestone[] {
  return everNamed(typed, all, (a, b) => a.projectId === b.projectId);
}
