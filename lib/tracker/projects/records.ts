import { type SQL, and, eq } from "drizzle-orm";
import type { LockStrength } from "drizzle-orm/pg-core";
import type { Database } from "@/db/client";
import { type Project, projects } from "@/db/schema";
import { type Actor, projectRestorableBy, projectVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

/**
 * Locks a project that the actor can see. Use "no key update" to change the project, and "key
 * share" to add records to it, which several transactions can do at once. "update" waits for those too.
 */
export function lockVisibleProject(
  tx: Database,
  actor: Actor,
  projectId: Id,
  strength: "update" | "no key update" | "key share" = "no key update",
): Promise<Project> {
  return lockProject(tx, projectId, projectVisibleTo(actor), strength);
}

export function lockTrashedProject(tx: Database, actor: Actor, projectId: Id): Promise<Project> {
  return lockProject(tx, projectId, projectRestorableBy(actor), "update");
}

async function lockProject(
  tx: Database,
  projectId: Id,
  rule: SQL,
  strength: LockStrength,
): Promise<Project> {
  const [project] = await tx
    .select()
    .from(projects)
    .where(and(eq(projects.id, toId(projectId)), rule))
    .for(strength);
  if (!project) throw new NotFound("project");
  return project;
}
