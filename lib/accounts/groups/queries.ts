import { and, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { groupMembers, groups, users } from "@/db/schema";
import { type Person, byName } from "@/lib/accounts/users/queries";
import { type Actor, authorizeAdmin, groupKnownTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";

export interface Group {
  id: number;
  name: string;
}

const group = { id: groups.id, name: groups.name };
const inOrder = sql`lower(${groups.name})`;

export async function listGroups(
  actor: Actor,
  page: unknown,
): Promise<{ groups: (Group & { members: number })[]; paging: Paging }> {
  authorizeAdmin(actor);
  const pages = paging(page, await db().$count(groups));
  const rows = await db()
    .select({ ...group, members: db().$count(groupMembers, eq(groupMembers.groupId, groups.id)) })
    .from(groups)
    .orderBy(inOrder)
    .limit(PAGE_SIZE)
    .offset(pages.offset);
  return { groups: rows, paging: pages };
}

export async function getGroup(actor: Actor, groupId: Id): Promise<Group> {
  authorizeAdmin(actor);
  return getKnownGroup(actor, groupId);
}

export async function getKnownGroup(actor: Actor, groupId: Id): Promise<Group> {
  const [found] = await db()
    .select(group)
    .from(groups)
    .where(and(eq(groups.id, toId(groupId)), groupKnownTo(actor)));
  if (!found) throw new NotFound("group");
  return found;
}

/** A slice of the groups that the actor may know of, oldest first. */
export function sliceKnownGroups(actor: Actor, slice: Slice): Promise<Sliced<Group>> {
  const known = groupKnownTo(actor);
  const query = db().select(group).from(groups).where(known).orderBy(groups.id);
  return readSlice(slice, query, () => db().$count(groups, known));
}

/** Who is in a group, and who could be added. */
export async function groupRoster(
  actor: Actor,
  groupId: number,
): Promise<Record<"members" | "others", (Person & { email: string | null })[]>> {
  authorizeAdmin(actor);
  const rows = await db()
    .select({
      person: { id: users.id, name: users.name, email: users.email },
      archivedAt: users.archivedAt,
      joined: groupMembers.userId,
    })
    .from(users)
    .leftJoin(
      groupMembers,
      and(eq(groupMembers.userId, users.id), eq(groupMembers.groupId, groupId)),
    )
    .orderBy(...byName);
  return {
    members: rows.filter((row) => row.joined).map((row) => row.person),
    others: rows.filter((row) => !row.joined && !row.archivedAt).map((row) => row.person),
  };
}

export async function groupsOf(actor: Actor, userId: number): Promise<Group[]> {
  authorizeAdmin(actor);
  const joined = db()
    .select({ id: groupMembers.groupId })
    .from(groupMembers)
    .where(eq(groupMembers.userId, userId));
  return db().select(group).from(groups).where(inArray(groups.id, joined)).orderBy(inOrder);
}
