import { and, eq, isNotNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Milestone, milestones, projects, tickets } from "@/db/schema";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import { liveMilestonesOf } from "@/lib/tracker/milestones/records";

/** A project's planning before the import. */
export interface PlanningSetting {
  projectId: number;
  milestones: Pick<Milestone, "id" | "name">[];
  usesEstimates: boolean;
  unit: EstimateUnit;
  /** The project uses estimates or still has some, so the file cannot choose their unit. */
  unitIsFixed: boolean;
  tracksTime: boolean;
}

export async function planningSetting(db: Database, projectId: number): Promise<PlanningSetting> {
  const estimated = db
    .select({ id: tickets.id })
    .from(tickets)
    .where(and(eq(tickets.projectId, projectId), isNotNull(tickets.estimate)));
  const [project] = await db
    .select({
      usesEstimates: projects.usesEstimates,
      unit: projects.estimateUnit,
      unitIsFixed: sql<boolean>`${projects.usesEstimates} or exists ${estimated}`,
      tracksTime: projects.tracksTime,
    })
    .from(projects)
    .where(eq(projects.id, projectId));
  const own = await db
    .select({ id: milestones.id, name: milestones.name })
    .from(milestones)
    .where(liveMilestonesOf(projectId));
  return { projectId, milestones: own, ...project! };
}
