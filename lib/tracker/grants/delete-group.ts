import { eq } from "drizzle-orm";
import { grants, groupMembers, groups } from "@/db/schema";
import { groupJournal } from "@/lib/accounts/groups/journal";
import { lockGroup } from "@/lib/accounts/groups/records";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { grantJournal } from "./journal";

/** The journal keeps who was in it and what it held. */
export const deleteGroup = mutation(async (tx, actor, groupId: Id) => {
  authorizeAdmin(actor);
  const { id } = await lockGroup(tx, groupId);
  const members = await tx.select().from(groupMembers).where(eq(groupMembers.groupId, id));
  for (const { userId } of members) await tx.journal.removeMember(groupJournal.members, id, userId);
  await tx.journal.destroy(grantJournal, eq(grants.groupId, id));
  await tx.journal.destroy(groupJournal, eq(groups.id, id));
});
