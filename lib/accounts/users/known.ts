import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { type User, groupMembers, users } from "@/db/schema";
import { type Actor, authorizeAdmin, owns, userKnownTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import type { Person } from "./queries";
import { isActive } from "./records";

const fields = {
  id: users.id,
  name: users.name,
  email: users.email,
  admin: users.admin,
  archivedAt: users.archivedAt,
  createdAt: users.createdAt,
};

type Row = Pick<User, keyof typeof fields>;

export interface KnownUser extends Person {
  /** Set only if the reader is an admin, or is this user. */
  account?: Omit<Row, keyof Person>;
}

export async function getKnownUser(actor: Actor, userId: Id): Promise<KnownUser> {
  const [user] = await db()
    .select(fields)
    .from(users)
    .where(and(eq(users.id, toId(userId)), userKnownTo(actor)));
  if (!user) throw new NotFound("user");
  return asSeenBy(actor, user);
}

/**
 * A slice of the users that the actor may know of, oldest first. Only admins get archived users, or
 * may filter by group.
 */
export async function sliceKnownUsers(
  actor: Actor,
  slice: Slice,
  groupId?: number,
): Promise<Sliced<KnownUser>> {
  if (groupId) authorizeAdmin(actor);
  const members = db().select({ id: groupMembers.userId }).from(groupMembers);
  const where = and(
    userKnownTo(actor),
    actor.admin ? undefined : isActive,
    groupId ? inArray(users.id, members.where(eq(groupMembers.groupId, groupId))) : undefined,
  );
  const query = db().select(fields).from(users).where(where).orderBy(users.id);
  const found = await readSlice(slice, query, () => db().$count(users, where));
  return { ...found, rows: found.rows.map((user) => asSeenBy(actor, user)) };
}

function asSeenBy(actor: Actor, { id, name, ...account }: Row): KnownUser {
  return owns(actor, id) ? { id, name, account } : { id, name };
}
