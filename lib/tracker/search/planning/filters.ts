import { and, desc, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { plannedAnew } from "@/db/prepared";
import { tickets } from "@/db/schema";
import { ticketVisibleTo } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { numberCondition } from "../custom/numbers";
import { namesToOffer } from "../custom/renamed";
import { type FilterRule, MAX_SUGGESTIONS } from "../filter";
import type { PlanningFilter } from "../syntax";
import { resolveToRecords } from "../value-filters";
import { hasChildren, isChildOf } from "./conditions";
import { milestonesNamed } from "./milestones";

export const TICKET_NUMBER = /^#?(\d+)$/;

export const PLANNING_RULES: Record<PlanningFilter, FilterRule> = {
  milestone: {
    async resolve(value, scope) {
      const all = await scope.milestones();
      return resolveToRecords("milestone", all, milestonesNamed(value, all), (ids) =>
        inArray(tickets.milestoneId, ids),
      );
    },
    suggest: async (scope) => namesToOffer(await scope.milestones()),
  },

  estimate: {
    resolve(value) {
      const where = numberCondition(tickets.estimate, value);
      return where ? { where } : { takes: "a number such as 3, >3 or 1..5" };
    },
    suggest: async (scope) => ((await scope.usage()).estimates ? ["<=1", "1..5", ">5"] : []),
  },

  parent: {
    // The parent may be in another project.
    async resolve(value, { actor }) {
      const number = TICKET_NUMBER.exec(value)?.[1];
      if (!number) return { takes: "a ticket's number" };
      const id = toId(number);
      const isVisible = await db().$count(tickets, and(eq(tickets.id, id), ticketVisibleTo(actor)));
      return isVisible
        ? { where: isChildOf(id), isJoin: true }
        : {
            where: sql`false`,
            unknown: { noun: "ticket", verb: "has the number", names: async () => [] },
          };
    },
    suggest: ({ actor, visible }, typed) =>
      db()
        .select({ name: sql<string>`${tickets.id}::text`, hint: tickets.title })
        .from(tickets)
        .where(
          and(
            plannedAnew(visible),
            hasChildren(actor),
            sql`starts_with(${tickets.id}::text, ${typed})`,
          ),
        )
        .orderBy(desc(tickets.id))
        .limit(MAX_SUGGESTIONS),
  },
};
