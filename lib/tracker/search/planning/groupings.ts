import { and, eq, isNull, not, sql } from "drizzle-orm";
import { milestones, projects, ticketRelations, tickets } from "@/db/schema";
import { type Viewer, milestoneVisibleTo, ticketVisibleTo } from "@/lib/core/permissions";
import { type Grouping, NONE } from "../groups/grouping";
import type { PlanningFilter } from "../syntax";
import { HAS_MILESTONE, hasParent, isChildOf } from "./conditions";

export const PLANNING_GROUPINGS: Record<PlanningFilter, (viewer: Viewer) => Grouping> = {
  // By name, like the filter, so that the "2.0" of two projects is one group.
  milestone: (viewer) => ({
    joins: sql`left join ${milestones}
      on ${milestones.id} = ${tickets.milestoneId} and ${milestones.deletedAt} is null`,
    key: sql`coalesce(lower(${milestones.name}), '')`,
    where: (key) =>
      key === NONE
        ? not(HAS_MILESTONE)
        : sql`${tickets.milestoneId} = any(array(select ${milestones.id} from ${milestones}
            where lower(${milestones.name}) = ${key} and ${milestones.deletedAt} is null))`,
    groups: {
      label: sql`${milestones.name}`,
      // The soonest due first. A guest may not know the day.
      rank: sql`coalesce(case when ${milestoneVisibleTo(viewer)}
        then ${milestones.dueOn} - date '1970-01-01' end, 1e7)`,
      none: "No milestone",
    },
  }),

  // The key is an amount and its unit, such as "1.5 hours".
  estimate: () => {
    const amount = sql`trim_scale(${tickets.estimate})`;
    return {
      joins: sql`join ${projects} owner on owner.id = ${tickets.projectId}`,
      key: sql`coalesce(${amount} || ' ' || owner.estimate_unit, '')`,
      where(key) {
        if (key === NONE) return isNull(tickets.estimate);
        const [number, unit] = key.split(" ");
        return and(
          eq(tickets.estimate, Number(number)),
          sql`${tickets.projectId} = any(array(
            select ${projects.id} from ${projects} where ${projects.estimateUnit} = ${unit}))`,
        )!;
      },
      groups: {
        label: sql`${amount} || ' ' || rtrim(owner.estimate_unit::text, case when ${amount} = 1 then 's' else '' end)`,
        rank: sql`${tickets.estimate} + case when owner.estimate_unit = 'hours' then 0 else 1e7 end`,
        none: "No estimate",
      },
    };
  },

  parent: (viewer) => ({
    joins: sql`left join (select link.from_id as child_id, ${tickets.id} as parent_id, ${tickets.title} as parent_title
        from ${ticketRelations} link join ${tickets} on ${tickets.id} = link.to_id
        where link.kind = 'child_of' and ${ticketVisibleTo(viewer)}) parent
      on child_id = ${tickets.id}`,
    key: sql`coalesce(parent_id::text, '')`,
    where: (key) => (key === NONE ? not(hasParent(viewer)) : isChildOf(Number(key))),
    groups: {
      label: sql`'#' || parent_id || ' ' || parent_title`,
      rank: sql`-parent_id`,
      none: "No parent",
    },
  }),
};
