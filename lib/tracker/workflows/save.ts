import { type SQL, and, eq, isNull, or } from "drizzle-orm";
import { type WorkflowRow, states, tickets, workflows } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import { placeFor } from "@/lib/tracker/states/categories";
import { stateJournal } from "@/lib/tracker/states/journal";
import { type ProjectState, type StateSummary, projectStates } from "@/lib/tracker/states/queries";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { barState, replacementColumns } from "@/lib/tracker/tickets/state";
import { workflowJournal } from "./journal";

/** Both are null for a project that follows the site. */
export type Choice = Pick<WorkflowRow, "stateIds" | "defaultStateId">;

/**
 * The one way to change which states a project uses. The tickets of a dropped state, including those
 * in the trash, go to its replacement. The caller holds the lock on the project's states, or on all.
 */
export async function saveWorkflow(
  tx: Tx,
  projectId: number,
  choice: Choice,
  replacementOf: (stateId: number) => number | null | undefined = () => undefined,
): Promise<void> {
  const kept = await checkChoice(tx, projectId, choice);
  const dropped = (await projectStates(tx, projectId)).filter(({ id }) => !kept.includes(id));

  for (const { id, name } of dropped) {
    await barState(tx, projectId, id);
    const inState = and(eq(tickets.projectId, projectId), eq(tickets.stateId, id))!;
    if ((await tx.$count(tickets, inState)) === 0) continue;
    const replacementId = replacementOf(id);
    if (!replacementId)
      throw new Invalid({ replacementId: [`must be chosen for the tickets in “${name}”`] });
    if (!kept.includes(replacementId))
      throw new Invalid({ replacementId: ["must be a state that the project keeps"] });
    await replaceState(tx, inState, replacementId);
  }

  // Once a project has chosen, its list alone says which of its own states it uses.
  if (choice.stateIds) {
    const beside = and(eq(states.projectId, projectId), eq(states.besideSite, true))!;
    await tx.journal.updateAll(stateJournal, beside, { besideSite: null });
  }
  await storedWorkflow(tx, projectId);
  await tx.journal.update(workflowJournal, projectId, choice);
}

/** Moves tickets without a notification, each with its own journal entry. */
export async function replaceState(tx: Tx, which: SQL, stateId: number): Promise<void> {
  tx.journal.markAsHousekeeping();
  await tx.journal.updateAll(ticketJournal, which, replacementColumns(stateId));
}

/** A project's row, made if it is missing. An empty row means the same as none. */
export async function storedWorkflow(tx: Tx, projectId: number): Promise<WorkflowRow> {
  await tx.insert(workflows).values({ id: projectId }).onConflictDoNothing();
  const [row] = await tx.select().from(workflows).where(eq(workflows.id, projectId));
  return row!;
}

export function choiceOf(used: ProjectState[]): { stateIds: number[]; defaultStateId: number } {
  return {
    stateIds: used.map(({ id }) => id),
    defaultStateId: used.find(({ isDefault }) => isDefault)!.id,
  };
}

/** The present choice with one more state, placed by its category. */
export function withState(used: ProjectState[], state: StateSummary): Choice {
  const { stateIds, defaultStateId } = choiceOf(used);
  return {
    stateIds: stateIds.toSpliced(placeFor(state.category, used), 0, state.id),
    defaultStateId,
  };
}

/** Returns the ids of the states that the project would use. Another project's state "does not exist". */
async function checkChoice(tx: Tx, projectId: number, choice: Choice): Promise<number[]> {
  const available = await tx
    .select()
    .from(states)
    .where(or(isNull(states.projectId), eq(states.projectId, projectId)));
  const { stateIds, defaultStateId } = choice;
  if (!stateIds)
    return available.flatMap((state) => (state.projectId && !state.besideSite ? [] : state.id));

  const names = new Set<string>();
  for (const id of stateIds) {
    const name = available.find((state) => state.id === id)?.name;
    if (!name) throw new Invalid({ stateIds: [`include ${id}, which does not exist`] });
    if (names.has(name.toLowerCase()))
      throw new Invalid({ stateIds: [`include “${name}” more than once`] });
    names.add(name.toLowerCase());
  }
  if (!stateIds.includes(defaultStateId!))
    throw new Invalid({ defaultStateId: ["must be a state that the project keeps"] });
  return stateIds;
}
