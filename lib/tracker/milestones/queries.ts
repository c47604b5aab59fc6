import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, milestones } from "@/db/schema";
import { type Actor, milestoneVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

export async function getMilestone(actor: Actor, milestoneId: Id): Promise<Milestone> {
  const [milestone] = await db()
    .select()
    .from(milestones)
    .where(and(eq(milestones.id, toId(milestoneId)), milestoneVisibleTo(actor)));
  if (!milestone) throw new NotFound("milestone");
  return milestone;
}
