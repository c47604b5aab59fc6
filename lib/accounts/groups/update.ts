import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { groupInput } from "./input";
import { groupJournal } from "./journal";
import { claimGroupName, lockGroup } from "./records";

export const updateGroup = mutation(async (tx, actor, groupId: Id, input: unknown) => {
  authorizeAdmin(actor);
  const group = await lockGroup(tx, groupId);
  const changes = editedFields("group", group, parse(groupInput, input), input);
  if (changes.name) await claimGroupName(tx, changes.name, group.id);
  await tx.journal.update(groupJournal, group.id, changes);
});
