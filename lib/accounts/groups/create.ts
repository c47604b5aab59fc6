import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { groupInput } from "./input";
import { groupJournal } from "./journal";
import { claimGroupName } from "./records";

export const createGroup = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const { name } = parse(groupInput, input);
  await claimGroupName(tx, name);
  const group = await tx.journal.create(groupJournal, { name });
  return { id: group.id };
});
