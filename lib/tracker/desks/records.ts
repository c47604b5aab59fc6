import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Desk, deskAliases, desks } from "@/db/schema";
import { type Actor, authorize } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { lockVisibleProject } from "@/lib/tracker/projects/records";

export type DeskSettings = Desk & { aliases: string[] };

/** Undefined if the desk has never been on. It checks no rights. */
export async function readDesk(database: Database, id: number): Promise<DeskSettings | undefined> {
  const rows = await database
    .select({ desk: desks, alias: deskAliases.address })
    .from(desks)
    .leftJoin(deskAliases, eq(deskAliases.deskId, desks.id))
    .where(eq(desks.id, id));
  return rows[0] && { ...rows[0].desk, aliases: rows.flatMap(({ alias }) => alias ?? []).sort() };
}

/** Returns a desk under its project's lock, if the actor may change it. */
export async function lockDesk(tx: Database, actor: Actor, projectId: Id): Promise<DeskSettings> {
  const project = await lockVisibleProject(tx, actor, projectId);
  await authorize(tx, actor, "manage", project);
  const desk = await readDesk(tx, project.id);
  if (!desk) throw new NotFound("help desk");
  return desk;
}
