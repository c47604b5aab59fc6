import { and, eq, isNull } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { grants, projects } from "@/db/schema";
import { type Actor, authorizeAdmin, unexpired } from "@/lib/permissions";
import { cellOf } from "./grid";
import { type Holder, givenTo } from "./holders";

/**
 * A holder's cells, each with its expiry. Projects in the trash are left out of the grid, so their
 * grants come back with them.
 */
export async function tickedCells(
  actor: Actor,
  holder: Holder,
  database: Database = db(),
): Promise<Record<string, Date | null>> {
  authorizeAdmin(actor);
  const rows = await database
    .select({ projectId: grants.thingId, action: grants.action, expiresAt: grants.expiresAt })
    .from(grants)
    .leftJoin(projects, eq(projects.id, grants.thingId))
    .where(
      and(givenTo(holder), eq(grants.thingType, "project"), unexpired, isNull(projects.deletedAt)),
    )
    .orderBy(grants.id);
  return Object.fromEntries(rows.map((row) => [cellOf(row.projectId, row.action), row.expiresAt]));
}
