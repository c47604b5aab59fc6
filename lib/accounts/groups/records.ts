import { and, eq, ne, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { groups } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

export async function lockGroup(tx: Database, groupId: Id): Promise<typeof groups.$inferSelect> {
  const [group] = await tx
    .select()
    .from(groups)
    .where(eq(groups.id, toId(groupId)))
    .for("update");
  if (!group) throw new NotFound("group");
  return group;
}

export async function claimGroupName(tx: Database, name: string, ownId = 0): Promise<void> {
  await advisoryLock(tx, "group names");
  const same = and(sql`lower(${groups.name}) = lower(${name})`, ne(groups.id, ownId));
  if (await tx.$count(groups, same)) throw new Invalid({ name: ["has already been taken"] });
}
