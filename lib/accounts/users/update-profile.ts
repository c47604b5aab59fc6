import { mutation } from "@/lib/core/mutation";
import { editedFields } from "@/lib/platform/input/edits";
import { parse } from "@/lib/platform/input/parse";
import { profileInput } from "./input";
import { userJournal } from "./journal";
import { lockOwnAccount } from "./records";

export const updateProfile = mutation(async (tx, actor, input: unknown) => {
  const user = await lockOwnAccount(tx, actor);
  const changes = editedFields("profile", user, parse(profileInput, input), input);
  await tx.journal.update(userJournal, user.id, changes);
});
