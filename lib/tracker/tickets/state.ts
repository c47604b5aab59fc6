import { and, eq, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Ticket, states, workflows } from "@/db/schema";
import { isWorkflowDefault } from "@/db/workflow";
import { type Rights, requireRight } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { ticketField } from "@/lib/tracker/fields/built-in";
import { type ProjectState, projectStates, stateSummary } from "@/lib/tracker/states/queries";
import { type Attempt, checkTransition } from "@/lib/tracker/transitions/check";
import { counterpartOf } from "@/lib/tracker/workflows/counterpart";

declare const entered: unique symbol;

/**
 * A branded id. `ticketJournal` accepts only this type as a state, so no write can bypass this file,
 * and a ticket's state is always one that its project uses.
 */
type EnteredStateId = number & { [entered]: true };

export interface StateColumns {
  stateId: EnteredStateId;
}

interface StateChange {
  projectId: number;
  /** A new ticket has none, and starts from the project's default state. */
  from?: number;
  to?: number;
  /** The states that need no right here, such as those that `statesForAuthor` gives. */
  asAuthor?: number[];
  /** What the project's transitions are checked against. An import and an undo are exempt. */
  attempt: Attempt | "exempt";
}

/**
 * The one way for a person to give tickets a state: checks the change and returns the columns to
 * write. The state cannot be dropped or deleted until the transaction ends.
 */
export async function enterState(
  tx: Database,
  rights: Rights,
  { projectId, from, to, asAuthor = [], attempt }: StateChange,
): Promise<StateColumns> {
  if (from !== undefined && (to === undefined || to === from)) return columnsFor(from);

  let state = await holdState(tx, projectId, to);
  // The default changed between two statements. A project always has one.
  while (!state && to === undefined) state = await holdState(tx, projectId, undefined);

  const isStart = from === undefined && state?.isDefault;
  if (!isStart && !asAuthor.includes(to!)) {
    for (const action of ticketField("state").rights.change) requireRight(rights, action);
  }
  if (!state) throw new Invalid({ stateId: ["does not exist"] });
  if (!isStart && attempt !== "exempt") {
    const among = rights.has("change states") ? undefined : asAuthor;
    await checkTransition(tx, attempt, { projectId, from, to: state.id, among });
  }
  return columnsFor(state.id);
}

/**
 * The columns with which an outsider's answer reopens a ticket, whatever the transitions: the default
 * state, or else the first open one. Undefined if the ticket is open, or its project has no open state.
 */
export async function reopenState(
  tx: Database,
  { projectId, stateId }: Pick<Ticket, "projectId" | "stateId">,
): Promise<StateColumns | undefined> {
  for (;;) {
    const open = (await projectStates(tx, projectId)).filter(({ closed }) => !closed);
    const state = open.find(({ isDefault }) => isDefault) ?? open[0];
    if (!state || open.some(({ id }) => id === stateId)) return undefined;
    if (await holdState(tx, projectId, state.id)) return columnsFor(state.id);
  }
}

/** The state that a move would give the ticket. The caller must have checked both projects. */
export async function stateAfterMove(
  db: Database,
  ticket: Pick<Ticket, "stateId">,
  projectId: number,
): Promise<ProjectState> {
  const [[present], there] = await Promise.all([
    db.select(stateSummary).from(states).where(eq(states.id, ticket.stateId)),
    projectStates(db, projectId),
  ]);
  return present ? counterpartOf(present, there) : there.find(({ isDefault }) => isDefault)!;
}

/** The columns for a ticket that moves to another project. It needs no right to change states. */
export async function carryState(
  tx: Database,
  ticket: Pick<Ticket, "stateId">,
  projectId: number,
): Promise<StateColumns> {
  for (;;) {
    const { id } = await stateAfterMove(tx, ticket, projectId);
    if (await holdState(tx, projectId, id)) return columnsFor(id);
  }
}

/** For verbs that change a project's states, and so hold the lock that keeps this one in place. */
export function replacementColumns(stateId: number): StateColumns {
  return columnsFor(stateId);
}

/** Waits for transactions that are putting a project's tickets into a state, and blocks new ones. */
export async function barState(tx: Database, projectId: number, stateId: number): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${projectId}::integer, ${stateId}::integer)`);
}

/**
 * Locks a state, or the default one, against `barState` and against deletion. Whether the project uses
 * it is read by a second statement, which sees what the first one waited for.
 */
async function holdState(
  tx: Database,
  projectId: number,
  stateId: number | undefined,
): Promise<ProjectState | undefined> {
  const available = sql`(${states.projectId} = ${projectId}) is not false`;
  const [held] = await tx
    .select({
      id: states.id,
      lock: sql`pg_advisory_xact_lock_shared(${projectId}::integer, ${states.id})`,
    })
    .from(states)
    .leftJoin(workflows, eq(workflows.id, projectId))
    .where(and(available, stateId === undefined ? isWorkflowDefault : eq(states.id, stateId)))
    .for("key share", { of: states });
  const state = held && (await projectStates(tx, projectId)).find(({ id }) => id === held.id);
  return stateId === undefined && !state?.isDefault ? undefined : state;
}

function columnsFor(stateId: number): StateColumns {
  return { stateId: stateId as EnteredStateId };
}
