import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { deskTargets } from "@/db/schema";
import { type Actor, authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { weekOf } from "@/lib/platform/time/week";
import { getProject } from "@/lib/tracker/projects/queries";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { type TargetSettings, UNSET, minutesBy } from "./input";

export interface ProjectTargets {
  projectId: number;
  settings: TargetSettings;
  /** Whether the project has a row in `desk_targets`. */
  stored: boolean;
}

/** A project's working hours and targets, for its admins. */
export async function getTargets(actor: Actor, projectId: Id): Promise<ProjectTargets> {
  const { id, rights } = await getProject(actor, projectId);
  requireRight(rights, "manage");
  return read(db(), id);
}

/**
 * Returns them under the project's lock, if the actor may change them. The lock waits for the tickets that
 * are being opened or moved in, so that the recomputation after a change finds those.
 */
export async function lockTargets(
  tx: Database,
  actor: Actor,
  projectId: Id,
): Promise<ProjectTargets> {
  const project = await lockVisibleProject(tx, actor, projectId, "update");
  await authorize(tx, actor, "manage", project);
  return read(tx, project.id);
}

async function read(database: Database, projectId: number): Promise<ProjectTargets> {
  const [row] = await database.select().from(deskTargets).where(eq(deskTargets.id, projectId));
  const { timeZone, hours, holidays, answerMinutes, closeMinutes } = row ?? UNSET;
  // PostgreSQL does not keep the order of an object's keys.
  const settings = {
    timeZone,
    hours: weekOf((day) => hours[day].map(({ from, to }) => ({ from, to }))),
    holidays,
    answerMinutes: minutesBy((priority) => answerMinutes[priority]),
    closeMinutes: minutesBy((priority) => closeMinutes[priority]),
  };
  return { projectId, settings, stored: row !== undefined };
}
