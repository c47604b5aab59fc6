import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { stateInput } from "./input";
import { stateJournal } from "./journal";
import { checkStateNameFree, lockStates } from "./records";

export const createState = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const values = parse(stateInput, input);
  const existing = await lockStates(tx);
  await checkStateNameFree(tx, values.name);

  const state = await tx.journal.create(stateJournal, {
    ...values,
    position: (existing.at(-1)?.position ?? 0) + 1,
    isDefault: existing.length === 0,
  });
  return { id: state.id };
});
