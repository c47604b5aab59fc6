import { lockUser } from "@/lib/accounts/users/records";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { groupMemberInput } from "./input";
import { groupJournal } from "./journal";
import { lockGroup } from "./records";

export const addToGroup = mutation(async (tx, actor, groupId: Id, input: unknown) => {
  authorizeAdmin(actor);
  const group = await lockGroup(tx, groupId);
  const user = await lockUser(tx, parse(groupMemberInput, input).userId);
  await tx.journal.addMember(groupJournal.members, group.id, user.id);
});

export const removeFromGroup = mutation(async (tx, actor, groupId: Id, userId: Id) => {
  authorizeAdmin(actor);
  const group = await lockGroup(tx, groupId);
  await tx.journal.removeMember(groupJournal.members, group.id, toId(userId));
});
