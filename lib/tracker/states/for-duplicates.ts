import { and, eq, isNull, or, sql } from "drizzle-orm";
import { type State, type Ticket, states, workflows } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import type { Actor } from "@/lib/core/permissions";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { sameName } from "@/lib/tracker/workflows/counterpart";
import { saveWorkflow, storedWorkflow } from "@/lib/tracker/workflows/save";
import { MAX_OWN_STATES } from "./input";
import { stateJournal } from "./journal";
import { whyNameTaken } from "./names";

/** After all of the site's states. */
const LAST = 1_000_000;

/**
 * Whether marking this ticket as a duplicate adds a state, given all that its project could use. A
 * dropped cancelled state and transitions are an admin's choices, which a new state would dodge. A
 * confidential ticket adds none, since everyone would see the state.
 */
export function addsDuplicateState(
  known: Pick<State, "category" | "projectId">[],
  ticket: { confidential: boolean; hasTransitions: boolean },
): boolean {
  if (ticket.confidential || ticket.hasTransitions) return false;
  const own = known.filter(({ projectId }) => projectId !== null);
  return own.length < MAX_OWN_STATES && known.every(({ category }) => category !== "cancelled");
}

/** Gives a ticket's project a cancelled state of its own, if `addsDuplicateState`. It needs no `manage`. */
export async function addDuplicateState(tx: Tx, actor: Actor, ticket: Ticket): Promise<void> {
  const { projectId } = ticket;
  if (!(await isWanted(tx, ticket))) return;
  await lockVisibleProject(tx, actor, projectId);
  await advisoryLock(tx, "states", "shared");
  if (!(await isWanted(tx, ticket))) return;

  const { stateIds, defaultStateId } = await storedWorkflow(tx, projectId);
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
  const hasTransitions = Boolean(workflow?.transitions.length);
  return addsDuplicateState(known, { confidential, hasTransitions });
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
