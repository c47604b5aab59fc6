import {
  type AnyColumn,
  type SQL,
  type WithSubquery,
  and,
  eq,
  getTableColumns,
  sql,
} from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, journalLines, milestones } from "@/db/schema";
import type { Moment } from "@/lib/tracker/states/past";
import { happenedBy } from "./seen-steps";

/**
 * Stands in for the table `milestones` in a query that starts `db().with(…)`. It has the project's
 * milestones that existed at a moment and were not in the trash, with the values that they had then.
 * `deletedAt` is today's, so the visibility rule applies as ever.
 */
export function milestonesAsAt(projectId: number, moment: Moment): WithSubquery {
  const entries = sql`${journalEntries} entry`;
  const lines = sql`${entries} join ${journalLines} line on line.entry_id = entry.id and line.kind = 'value'`;
  const own = sql`entry.subject_type = 'milestone' and entry.subject_id = milestones.id`;
  const earlier = happenedBy(moment, sql`entry.created_at`, sql`entry.id`);
  // The old value of the next change, or else the present one. The array tells a null from no change.
  const then = (property: string, column: AnyColumn): SQL => sql`(coalesce((
      select array[line.old #>> '{}'] from ${lines}
      where ${own} and line.property = ${property} and not ${earlier} order by entry.id limit 1
    ), array[${column}::text]))[1]::${sql.raw(column.getSQLType())}`;
  const closedAt = sql`(
    select case when line.new = 'true' then entry.created_at end from ${lines}
    where ${own} and line.property = 'closed' and ${earlier} order by entry.id desc limit 1)`;
  const updatedAt = sql`(select max(entry.created_at) from ${entries} where ${own} and ${earlier})`;
  const existed = sql`(
    select entry.action <> 'delete' from ${entries}
    where ${own} and ${earlier} and entry.action in ('create', 'delete', 'restore')
    order by entry.id desc limit 1)`;

  return db()
    .$with("milestones")
    .as(
      db()
        .select({
          ...getTableColumns(milestones),
          name: then("name", milestones.name).as("name"),
          description: then("description", milestones.description).as("description"),
          startOn: then("startOn", milestones.startOn).as("start_on"),
          dueOn: then("dueOn", milestones.dueOn).as("due_on"),
          closed: then("closed", milestones.closed).as("closed"),
          closedAt: closedAt.as("closed_at"),
          updatedAt: updatedAt.as("updated_at"),
        })
        .from(milestones)
        .where(sql`${eq(milestones.projectId, projectId)} and ${existed}`),
    );
}

/** Whether a milestone was out of the trash at a moment, and has not been purged since. */
export async function wasInUse(milestoneId: number, moment: Moment): Promise<boolean> {
  const wasTrashed = sql`(select entry.action = 'delete' from ${journalEntries} entry
    where entry.subject_type = 'milestone' and entry.subject_id = ${milestoneId}
      and entry.action in ('delete', 'restore') and ${happenedBy(moment, sql`entry.created_at`, sql`entry.id`)}
    order by entry.id desc limit 1)`;
  const where = and(eq(milestones.id, milestoneId), sql`${wasTrashed} is not true`);
  return (await db().$count(milestones, where)) > 0;
}
