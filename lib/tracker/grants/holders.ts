import { type SQL, and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { grants, groups, users } from "@/db/schema";
import { type Actor, groupKnownTo, userKnownTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { peek } from "@/lib/platform/input/parse";

/** The user or group that holds a grant, as a caller names it. The id is not validated yet. */
export type HolderRef = { userId: Id } | { groupId: Id };

export type Holder = { userId: number; groupId: null } | { userId: null; groupId: number };

export function toHolder(ref: HolderRef): Holder {
  const userId = peek(ref, "userId");
  return userId == null
    ? { userId: null, groupId: toId(peek(ref, "groupId")) }
    : { userId: toId(userId), groupId: null };
}

/** A condition on `grants`: given directly to this holder, not through a group. */
export function givenTo(holder: Holder): SQL {
  return holder.userId === null
    ? eq(grants.groupId, holder.groupId)
    : eq(grants.userId, holder.userId);
}

/**
 * Locks the holder's row, which serializes changes to their grants. Throws NotFound for a user or
 * group that the actor cannot see; such a user must be invited by address instead.
 */
export async function lockHolder(tx: Database, actor: Actor, ref: HolderRef): Promise<Holder> {
  const holder = toHolder(ref);
  const [table, known, noun] =
    holder.userId === null
      ? [groups, groupKnownTo(actor), "group"]
      : [users, userKnownTo(actor), "user"];
  const found = await tx
    .select({ id: table.id })
    .from(table)
    .where(and(eq(table.id, holder.userId ?? holder.groupId), known))
    .for("no key update");
  if (found.length === 0) throw new NotFound(noun);
  return holder;
}
