import { and, eq, ne, or, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type State, projects, states, workflows } from "@/db/schema";
import { inWorkflow } from "@/db/workflow";
import { Invalid } from "@/lib/platform/errors";

// A name is unique among the site's states, among one project's own, and among those that one
// project uses. So a refusal never tells a project admin of another project.

/** A new state has no id yet. */
type Owned = Pick<State, "projectId"> & { id?: number };

export async function checkStateNameFree(tx: Database, name: string, state: Owned): Promise<void> {
  const problem = await whyNameTaken(tx, name, state);
  if (problem) throw new Invalid({ name: [problem] });
}

export async function whyNameTaken(
  tx: Database,
  name: string,
  { id = 0, projectId }: Owned,
): Promise<string | undefined> {
  const usedTogether =
    projectId === null
      ? sql`(${workflows.stateIds} @> array[${id}::integer, ${states.id}] or ${states.besideSite})`
      : inWorkflow;
  const [holder] = await tx
    .select({ project: projects.name })
    .from(states)
    .leftJoin(workflows, eq(workflows.id, projectId ?? states.projectId))
    .leftJoin(projects, eq(projects.id, states.projectId))
    .where(
      and(
        sql`lower(${states.name}) = lower(${name})`,
        ne(states.id, id),
        or(sql`${states.projectId} is not distinct from ${projectId}`, usedTogether),
      ),
    )
    .limit(1);
  if (!holder) return undefined;
  const where = projectId === null && holder.project ? ` in the project ${holder.project}` : "";
  return `has already been taken${where}`;
}
