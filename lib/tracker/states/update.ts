import { editedFields } from "@/lib/input/edits";
import type { Id } from "@/lib/input/ids";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import { authorizeAdmin } from "@/lib/permissions";
import { stateInput } from "./input";
import { stateJournal } from "./journal";
import { claimStateName, lockStates, pickState } from "./records";

export const updateState = mutation(async (tx, actor, stateId: Id, input: unknown) => {
  authorizeAdmin(actor);
  const state = pickState(await lockStates(tx), stateId);
  const changes = editedFields("state", state, parse(stateInput.partial(), input), input);
  if (changes.name) await claimStateName(tx, changes.name, state.id);
  await tx.journal.update(stateJournal, state.id, changes);
});
