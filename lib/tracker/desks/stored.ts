import { and, eq, getTableColumns, isNotNull, isNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Desk, desks, projects } from "@/db/schema";

/** A desk that is on. Its id is its project's. */
export type OpenDesk = Desk & { publicAddress: string };

/**
 * Finds a desk that is on, for mail and public pages, which have no actor to check. It gives nothing
 * of the project but its id.
 */
export async function findOpenDesk(
  database: Database,
  by: { projectId: number } | { publicAddress: string },
): Promise<OpenDesk | undefined> {
  const [desk] = await database
    .select({ ...getTableColumns(desks), publicAddress: sql<string>`${projects.publicAddress}` })
    .from(desks)
    .innerJoin(projects, eq(projects.id, desks.id))
    .where(
      and(
        "projectId" in by
          ? eq(projects.id, by.projectId)
          : eq(projects.publicAddress, by.publicAddress),
        isNotNull(projects.publicAddress),
        isNull(projects.deletedAt),
      ),
    );
  return desk;
}
