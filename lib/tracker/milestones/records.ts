import { type SQL, and, eq, isNull, ne, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Milestone, milestones } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Action, type Actor, authorize, milestoneVisibleTo } from "@/lib/core/permissions";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { counted } from "@/lib/platform/text/humanize";
import { checkNameFree } from "@/lib/tracker/definitions/room";
import { MAX_MILESTONES } from "./input";

/** Names, the limit and carrying over span a project's milestones, so they all share one lock. */
export function lockMilestonesOf(tx: Database, projectId: number): Promise<void> {
  return advisoryLock(tx, `milestones of project ${projectId}`);
}

/**
 * Locks a milestone, if the actor may do `action` in its project. It waits for those who are putting
 * a ticket into it, who hold a share lock on the row.
 */
export async function lockMilestone(
  tx: Database,
  actor: Actor,
  milestoneId: Id,
  action: Action = "edit tickets",
  rule: SQL = milestoneVisibleTo(actor),
): Promise<Milestone> {
  const find = () =>
    tx
      .select()
      .from(milestones)
      .where(and(eq(milestones.id, toId(milestoneId)), rule));
  const [found] = await find();
  if (!found) throw new NotFound("milestone");
  await authorize(tx, actor, action, { id: found.projectId });
  await lockMilestonesOf(tx, found.projectId);
  const [milestone] = await find().for("no key update");
  if (!milestone) throw new NotFound("milestone");
  return milestone;
}

/** Refuses a new, renamed or restored milestone whose name is taken, or that is one too many. */
export async function admitMilestone(
  tx: Database,
  own: { id?: number; projectId: number; name: string },
): Promise<void> {
  const others = await tx
    .select({ projectId: milestones.projectId, name: milestones.name })
    .from(milestones)
    .where(and(liveMilestonesOf(own.projectId), ne(milestones.id, own.id ?? 0)));
  await checkNameFree(tx, others, own);
  if (others.length < MAX_MILESTONES) return;
  const limit = counted(MAX_MILESTONES, "milestone");
  throw new Invalid({ project: [`can't have more than ${limit}. Delete one first`] });
}

/** A condition on `milestones`: in this project, and not in the trash. */
export function liveMilestonesOf(projectId: number): SQL {
  return and(eq(milestones.projectId, projectId), isNull(milestones.deletedAt))!;
}

/**
 * The times of a milestone that is being closed. Its entry takes `updatedAt`, so its history at
 * `closedAt` has it closed.
 */
export async function closingTimes(tx: Database): Promise<{ closedAt: Date; updatedAt: Date }> {
  const [row] = await tx.execute<{ now: string }>(
    sql`select to_json(clock_timestamp()::timestamptz(3)) as now`,
  );
  const now = new Date(row!.now);
  return { closedAt: now, updatedAt: now };
}
