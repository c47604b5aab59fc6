import { eq } from "drizzle-orm";
import { type State, states } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import { parse, peek } from "@/lib/platform/input/parse";
import { saveWorkflow, withState } from "@/lib/tracker/workflows/save";
import { isClosed, placeFor } from "./categories";
import { newStateColor } from "./color";
import { makeWayFor } from "./for-duplicates";
import { MAX_OWN_STATES, categoryIn, newStateInput } from "./input";
import { stateJournal } from "./journal";
import { checkStateNameFree } from "./names";
import { projectStates } from "./queries";
import { lockStates, lockStatesOf, undoable } from "./records";

type Values = Pick<State, "name" | "category" | "closed"> & { color?: string };

/** Makes a state for the site, or for one project, which starts to use it. Its category gives its place. */
export const createState = mutation(async (tx, actor, input: unknown) => {
  const { projectId = null } = parse(newStateInput.pick({ projectId: true }), {
    projectId: peek(input, "projectId"),
  });
  await lockStatesOf(tx, actor, projectId);
  const { name, color, ...given } = parse(newStateInput, input);
  const category = categoryIn(given) ?? "todo";
  if (projectId === null) await makeWayFor(tx, name);
  await checkStateNameFree(tx, name, { projectId });

  const values = { name, color, category, closed: isClosed(category) };
  const { id } = await (projectId ? addToProject(tx, projectId, values) : addToSite(tx, values));
  return { id, projectId, ...(await undoable(tx)) };
});

async function addToSite(tx: Tx, values: Values): Promise<State> {
  const existing = await lockStates(tx);
  const following = existing.slice(placeFor(values.category, existing));
  for (const { id, position } of following)
    await tx.journal.update(stateJournal, id, { position: position + 1 });

  return tx.journal.create(stateJournal, {
    ...values,
    color: values.color ?? newStateColor(existing),
    position: following[0]?.position ?? (existing.at(-1)?.position ?? 0) + 1,
    isDefault: existing.length === 0,
  });
}

async function addToProject(tx: Tx, projectId: number, values: Values): Promise<State> {
  if ((await tx.$count(states, eq(states.projectId, projectId))) >= MAX_OWN_STATES)
    throw new Invalid({ projectId: [`already has ${MAX_OWN_STATES} states of its own`] });

  const used = await projectStates(tx, projectId);
  const color = values.color ?? newStateColor(used);
  const state = await tx.journal.create(stateJournal, { ...values, color, projectId, position: 0 });
  await saveWorkflow(tx, projectId, withState(used, state));
  return state;
}
