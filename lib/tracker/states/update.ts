import { mutation } from "@/lib/core/mutation";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { isClosed } from "./categories";
import { makeWayFor } from "./for-duplicates";
import { categoryIn, stateInput } from "./input";
import { stateJournal } from "./journal";
import { checkStateNameFree } from "./names";
import { lockState, undoable } from "./records";

/** Of `category` and `closed`, the one that changes decides the other. */
export const updateState = mutation(async (tx, actor, stateId: Id, input: unknown) => {
  const state = await lockState(tx, actor, stateId);
  const changes = editedFields("state", state, parse(stateInput.partial(), input), input);
  const category = categoryIn(changes) ?? state.category;
  if (changes.name && state.projectId === null) await makeWayFor(tx, changes.name);
  if (changes.name) await checkStateNameFree(tx, changes.name, state);

  const values = { ...changes, category, closed: isClosed(category) };
  await tx.journal.update(stateJournal, state.id, values);
  return { projectId: state.projectId, ...(await undoable(tx)) };
});
