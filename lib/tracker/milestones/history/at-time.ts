import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, milestones } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import type { Slice, Sliced } from "@/lib/platform/input/slice";
import { pastStatesOf } from "@/lib/tracker/states/past";
import { type MilestoneWithProgress, getMilestone, sliceMilestoneRows } from "../queries";
import { milestonesAsAt } from "./as-it-was";
import { progressAt } from "./flows";
import { contentsAt } from "./standing";

/** A milestone as it was at a time. Not found if it did not exist yet, or was then in the trash. */
export async function milestoneAt(
  reader: Actor,
  milestoneId: Id,
  time: Date,
): Promise<MilestoneWithProgress> {
  const { id, projectId } = await getMilestone(reader, milestoneId);
  const rows = await db()
    .with(milestonesAsAt(projectId, { time }))
    .select()
    .from(milestones)
    .where(eq(milestones.id, id));
  if (rows.length === 0) throw new NotFound("milestone");
  return (await withProgressAt(reader, projectId, rows, time))[0]!;
}

/** `sliceMilestones` as it would have been at a time, without the milestones that are now in the trash. */
export async function sliceMilestonesAt(
  reader: Actor,
  projectId: number,
  query: unknown,
  slice: Slice,
  time: Date,
): Promise<Sliced<MilestoneWithProgress>> {
  const source = db().with(milestonesAsAt(projectId, { time }));
  const sliced = await sliceMilestoneRows(reader, projectId, query, slice, source);
  return { ...sliced, rows: await withProgressAt(reader, projectId, sliced.rows, time) };
}

async function withProgressAt(
  reader: Actor,
  projectId: number,
  rows: Milestone[],
  time: Date,
): Promise<MilestoneWithProgress[]> {
  const ids = rows.map(({ id }) => id);
  const [contents, states] = await Promise.all([
    contentsAt(reader, ids, { time }),
    pastStatesOf(projectId),
  ]);
  return rows.map((row, index) => ({
    ...row,
    progress: progressAt(contents[index]!, states, { time }),
  }));
}
