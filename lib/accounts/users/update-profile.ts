import { editedFields } from "@/lib/input/edits";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import { profileInput } from "./input";
import { userJournal } from "./journal";
import { lockOwnAccount } from "./records";

export const updateProfile = mutation(async (tx, actor, input: unknown) => {
  const user = await lockOwnAccount(tx, actor);
  const changes = editedFields("profile", user, parse(profileInput, input), input);
  await tx.journal.update(userJournal, user.id, changes);
});
