import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { groups } from "@/db/schema";
import { NotFound } from "@/lib/errors";
import { type Id, toId } from "@/lib/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/input/slice";
import { type Actor, groupKnownTo } from "@/lib/permissions";
import type { Group } from "./queries";

const fields = { id: groups.id, name: groups.name };

export async function getKnownGroup(actor: Actor, groupId: Id): Promise<Group> {
  const [group] = await db()
    .select(fields)
    .from(groups)
    .where(and(eq(groups.id, toId(groupId)), groupKnownTo(actor)));
  if (!group) throw new NotFound("group");
  return group;
}

/** Oldest first. */
export function sliceKnownGroups(actor: Actor, slice: Slice): Promise<Sliced<Group>> {
  const known = groupKnownTo(actor);
  const query = db().select(fields).from(groups).where(known).orderBy(groups.id);
  return readSlice(slice, query, () => db().$count(groups, known));
}
