import { and, eq, isNull, or, sql } from "drizzle-orm";
import { type State, type Ticket, states, workflows } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import type { Actor } from "@/lib/core/permissions";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { MAX_TRANSITIONS } from "@/lib/tracker/transitions/input";
import { sameName } from "@/lib/tracker/workflows/counterpart";
import { workflowJournal } from "@/lib/tracker/workflows/journal";
import { saveWorkflow, storedWorkflow } from "@/lib/tracker/workflows/save";
import { MAX_OWN_STATES } from "./input";
import { stateJournal } from "./journal";
import { whyNameTaken } from "./names";
import { projectStates } from "./queries";

/** After all of the site's states. */
const LAST = 1_000_000;

/**
 * Whether marking this ticket as a duplicate adds a state, given all that its project could use. A
 * dropped cancelled state, and transitions that let nothing be closed, are an admin's choices, which a
 * new state would dodge. A confidential ticket adds none, since everyone would see the state.
 */
export function addsDuplicateState(
  known: Pick<State, "id" | "category" | "projectId">[],
  { confidential, transitionTargets }: { confidential: boolean; transitionTargets: number[] },
): boolean {
  if (confidential || known.some(({ category }) => category === "cancelled")) return false;
  const closing = transitionTargets.filter((id) => isDone(known, id));
  if (transitionTargets.length > 0 && closing.length === 0) return false;
  const own = known.filter(({ projectId }) => projectId !== null);
  return (
    own.length < MAX_OWN_STATES && transitionTargets.length + closing.length <= MAX_TRANSITIONS
  );
}

/** Gives a ticket's project a cancelled state of its own, if `addsDuplicateState`. It needs no `manage`. */
export async function addDuplicateState(tx: Tx, actor: Actor, ticket: Ticket): Promise<void> {
  const { projectId } = ticket;
  if (!(await isWanted(tx, ticket))) return;
  await lockVisibleProject(tx, actor, projectId);
  await advisoryLock(tx, "states", "shared");
  if (!(await isWanted(tx, ticket))) return;

  const { stateIds, defaultStateId, transitions } = await storedWorkflow(tx, projectId);
  const { id } = await tx.journal.create(stateJournal, {
    name: await freeName(tx, { projectId }),
    color: "#64748b",
    category: "cancelled",
    closed: true,
    projectId,
    position: LAST,
    besideSite: stateIds ? null : true,
  });
  if (stateIds) await saveWorkflow(tx, projectId, { stateIds: [...stateIds, id], defaultStateId });

  // Whoever may close a ticket as done may close it as a duplicate, and nobody else.
  const used = await projectStates(tx, projectId);
  const copies = transitions
    .filter(({ to_state_id }) => isDone(used, to_state_id))
    .map((transition) => ({ ...transition, to_state_id: id }));
  if (copies.length > 0)
    await tx.journal.update(workflowJournal, projectId, {
      transitions: [...transitions, ...copies],
    });
}

/** Renames the states that projects use beside the site's, so that one of the site can take this name. */
export async function makeWayFor(tx: Tx, name: string): Promise<void> {
  const named = sql`lower(${states.name}) = lower(${name})`;
  const inTheWay = await tx
    .select()
    .from(states)
    .where(and(eq(states.besideSite, true), named));
  for (const state of inTheWay)
    await tx.journal.update(stateJournal, state.id, { name: await freeName(tx, state) });
}

async function isWanted(tx: Tx, { projectId, confidential }: Ticket): Promise<boolean> {
  const known = await tx
    .select()
    .from(states)
    .where(or(isNull(states.projectId), eq(states.projectId, projectId)));
  const [workflow] = await tx.select().from(workflows).where(eq(workflows.id, projectId));
  const transitionTargets = workflow?.transitions.map(({ to_state_id }) => to_state_id) ?? [];
  return addsDuplicateState(known, { confidential, transitionTargets });
}

function isDone(known: Pick<State, "id" | "category">[], stateId: number): boolean {
  return known.some(({ id, category }) => id === stateId && category === "done");
}

async function freeName(
  tx: Tx,
  state: Pick<State, "projectId"> & Partial<Pick<State, "id" | "name">>,
): Promise<string> {
  for (let index = 0; ; index++) {
    const name = ["Duplicate", "Closed as duplicate"][index] ?? `Duplicate ${index}`;
    const isPresent = sameName({ name }, { name: state.name ?? "" });
    if (!isPresent && !(await whyNameTaken(tx, name, state))) return name;
  }
}
