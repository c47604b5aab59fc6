import { and, eq, sql } from "drizzle-orm";
import { type Ticket, journalEntries, journalLines } from "@/db/schema";
import { about, readEntries } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, rightsOn } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { foldCase } from "@/lib/platform/text/fold";
import type { GivenValues } from "@/lib/tracker/fields/values/input";
import { addDuplicateState } from "@/lib/tracker/states/for-duplicates";
import { type ProjectState, projectStates } from "@/lib/tracker/states/queries";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { changeTicket } from "@/lib/tracker/tickets/update";
import { isOwnLastChange } from "@/lib/tracker/transitions/own-change";
import { enterFirstAllowed } from "./allowed-state";
import { LINK_PROPERTIES } from "./lines";

/** A ticket that is closed already keeps its state, and so does one whose project is left without a closed state. */
export async function closeDuplicate(
  tx: Tx,
  actor: Actor,
  ticket: Ticket,
  fields?: GivenValues,
): Promise<void> {
  const closedStates = async (): Promise<ProjectState[]> =>
    (await projectStates(tx, ticket.projectId)).filter((state) => state.closed);
  if ((await closedStates()).some(({ id }) => id === ticket.stateId)) return;
  await addDuplicateState(tx, actor, ticket);
  const closed = await closedStates();
  if (closed.length === 0) return;
  const rights = await rightsOn(tx, actor, ticket);
  const { stateId } = await enterFirstAllowed(tx, actor, rights, ticket, forDuplicates(closed));
  await changeTicket(tx, actor, ticket.id, { stateId, fields });
}

/**
 * Puts a former duplicate back into the state that it had, or else the default one, if marking it was
 * its last change of state and the actor may reopen it. Returns whether it did.
 */
export async function reopenDuplicate(tx: Tx, actor: Actor, ticket: Ticket): Promise<boolean> {
  const changesState = sql`exists (select from ${journalLines}
    where ${and(eq(journalLines.entryId, journalEntries.id), eq(journalLines.property, "state"))})`;
  const where = and(about(ticketJournal, ticket.id), changesState);
  const [last] = await readEntries(tx, where, { latest: 1, withoutTexts: true });
  const isMarking = last?.lines.some(
    (line) => line.property === LINK_PROPERTIES.duplicates.from && line.new !== null,
  );
  if (last?.action !== "update" || !isMarking) return false;

  const before = last.lines.find(({ property }) => property === "state")!.old;
  const open = (await projectStates(tx, ticket.projectId)).filter(({ closed }) => !closed);
  const states = [
    ...open.filter(({ id }) => id === before),
    ...open.filter((one) => one.isDefault),
  ];
  const rights = await rightsOn(tx, actor, ticket);
  const undoesOwn = await isOwnLastChange(tx, actor, last);
  try {
    const state = await enterFirstAllowed(tx, actor, rights, ticket, states, { undoesOwn });
    await tx.journal.update(ticketJournal, ticket.id, state);
    return true;
  } catch (error) {
    if (error instanceof Forbidden) return false;
    throw error;
  }
}

/** The cancelled states or, if there are none, the done ones. One named for duplicates comes first. */
function forDuplicates(closed: ProjectState[]): ProjectState[] {
  const cancelled = closed.filter(({ category }) => category === "cancelled");
  const isNamed = ({ name }: ProjectState): number => Number(foldCase(name).includes("duplicate"));
  return (cancelled.length > 0 ? cancelled : closed).toSorted((a, b) => isNamed(b) - isNamed(a));
}
