import { arrayOverlaps, eq, inArray, or } from "drizzle-orm";
import { db } from "@/db/client";
import { deskAliases, desks, projects } from "@/db/schema";
import { spellingsOf } from "./claims";

/**
 * Those of the desks that may take mail for these words or addresses. One that is kept for a desk, which
 * gave it up, is off or is in the trash, must not lead to another.
 */
export async function unlessReserved(deskIds: number[], addressed: string[]): Promise<number[]> {
  const names = addressed.flatMap(spellingsOf);
  if (deskIds.length === 0 || names.length === 0) return deskIds;
  const owners = await db()
    .selectDistinct({ id: desks.id })
    .from(desks)
    .innerJoin(projects, eq(projects.id, desks.id))
    .leftJoin(deskAliases, eq(deskAliases.deskId, desks.id))
    .where(
      or(
        arrayOverlaps(desks.givenUp, names),
        inArray(projects.publicAddress, names),
        inArray(deskAliases.address, names),
      ),
    );
  return deskIds.filter((id) => owners.every((owner) => owner.id === id));
}
