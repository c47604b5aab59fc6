import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { directionInput } from "./input";
import { stateJournal } from "./journal";
import { lockStates, pickState } from "./records";

/** Swaps a state with its neighbour in the order. */
export const moveState = mutation(async (tx, actor, stateId: Id, input: unknown) => {
  authorizeAdmin(actor);
  const all = await lockStates(tx);
  const state = pickState(all, stateId);
  const { direction } = parse(directionInput, input);

  const neighbour = all[all.indexOf(state) + (direction === "up" ? -1 : 1)];
  if (!neighbour) return;
  await tx.journal.update(stateJournal, state.id, { position: neighbour.position });
  await tx.journal.update(stateJournal, neighbour.id, { position: state.position });
});
