import { type SQL, and, eq, exists, inArray, isNull, sql } from "drizzle-orm";
import { type State, journalEntries, journalLines, states, tickets, workflows } from "@/db/schema";
import { type JournalEntry, readEntries } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { AppError, Conflict, Invalid } from "@/lib/platform/errors";
import { oldValues } from "@/lib/tracker/history/revert-checks";
import { categoryFor, isClosed } from "@/lib/tracker/states/categories";
import { deleteState } from "@/lib/tracker/states/delete";
import { categoryIn } from "@/lib/tracker/states/input";
import { stateJournal } from "@/lib/tracker/states/journal";
import { whyNameTaken } from "@/lib/tracker/states/names";
import { lockStatesOf } from "@/lib/tracker/states/records";
import { workflowJournal } from "./journal";
import { replaceState, saveWorkflow, storedWorkflow } from "./save";

export const WORKFLOW_SUBJECTS = [stateJournal.type, workflowJournal.type];

/**
 * Reverts the whole action that made this entry about a state or a workflow. Tickets that it moved to
 * a replacement go back, unless they have left that state or their project since.
 */
export async function revertWorkflowEntry(
  tx: Tx,
  actor: Actor,
  entry: JournalEntry,
): Promise<void> {
  const inBatch = eq(journalEntries.batchId, entry.batchId);
  const entries = await readEntries(
    tx,
    and(inArray(journalEntries.subjectType, WORKFLOW_SUBJECTS), inBatch),
  );
  for (const projectId of lockedFor(entries)) await lockStatesOf(tx, actor, projectId);

  const ofStates = entries.filter(({ subject }) => subject.type === stateJournal.type);
  const ofWorkflows = entries.filter(({ subject }) => subject.type === workflowJournal.type);
  const withAction = (wanted: string): JournalEntry[] =>
    ofStates.filter(({ action }) => action === wanted);

  for (const deletion of withAction("delete")) await recreate(tx, deletion);
  // The new default gives way first, so that there are never two.
  for (const update of withAction("update").toSorted(newDefaultFirst)) await restore(tx, update);
  await moveTicketsBack(tx, entry, ofWorkflows);
  for (const change of ofWorkflows) await restoreWorkflow(tx, change);
  for (const { subject } of withAction("create")) {
    await deleteState.within(tx, actor, subject.id, {}).catch((error: unknown) => {
      if (!(error instanceof AppError)) throw error;
      throw cannot(
        `“${subject.label}” has been ${error.status === 404 ? "deleted" : "used"} since`,
      );
    });
  }
}

/** A change to a state of the site needs an admin, who then holds the lock on every project's too. */
function lockedFor(entries: JournalEntry[]): (number | null)[] {
  const owners = [...new Set(entries.map(({ projectId }) => projectId))];
  return owners.includes(null) ? [null] : owners;
}

function newDefaultFirst(one: JournalEntry, other: JournalEntry): number {
  const becameDefault = ({ lines }: JournalEntry): number =>
    Number(lines.some((line) => line.property === "isDefault" && line.new === true));
  return becameDefault(other) - becameDefault(one);
}

/** The state gets its id back, so that history and scripts still name it. */
async function recreate(tx: Tx, { subject, projectId, lines }: JournalEntry): Promise<void> {
  if (await tx.$count(states, eq(states.id, subject.id)))
    throw cannot(`“${subject.label}” has been restored since`);
  const old = Object.fromEntries(lines.map((line) => [line.property, line.old])) as State;
  await checkName(tx, old.name, { projectId });
  const category = old.category ?? categoryFor(old.closed);
  await tx.journal.create(stateJournal, { ...old, category, projectId, id: subject.id });
}

async function restore(tx: Tx, entry: JournalEntry): Promise<void> {
  const [state] = await tx.select().from(states).where(eq(states.id, entry.subject.id));
  if (!state) throw cannot(`“${entry.subject.label}” has been deleted since`);
  const old: Partial<State> = oldValues(stateJournal, entry, state);
  if (old.name) await checkName(tx, old.name, state);
  // An entry from before there were categories has only `closed`.
  const category = categoryIn(old) ?? state.category;
  await tx.journal.update(stateJournal, state.id, { ...old, category, closed: isClosed(category) });
}

async function checkName(
  tx: Tx,
  name: string,
  state: Parameters<typeof whyNameTaken>[2],
): Promise<void> {
  if (await whyNameTaken(tx, name, state)) throw cannot(`The name “${name}” has been taken since`);
}

async function restoreWorkflow(tx: Tx, entry: JournalEntry): Promise<void> {
  const { id, ...present } = await storedWorkflow(tx, entry.subject.id);
  const old = { ...present, ...oldValues(workflowJournal, entry, present) };
  if (!old.stateIds) old.defaultStateId = null;
  await saveWorkflow(tx, id, old).catch((error: unknown) => {
    if (!(error instanceof Invalid)) throw error;
    throw cannot(
      error.fields.replacementId
        ? "A state that would be dropped has tickets now"
        : "The states have changed since",
    );
  });
}

/** Only in projects that will have the old state: those of the reverted workflows, and those that follow the site. */
async function moveTicketsBack(
  tx: Tx,
  { batchId, actor }: JournalEntry,
  ofWorkflows: JournalEntry[],
): Promise<void> {
  const { id, subjectType, subjectId, actorId, projectId } = journalEntries;
  const { entryId, property, old, new: next } = journalLines;
  const moves = (where?: SQL): SQL =>
    and(
      eq(journalEntries.batchId, batchId),
      eq(subjectType, "ticket"),
      eq(property, "state"),
      where,
    )!;
  const pairs = await tx
    .selectDistinct({ from: old, to: next })
    .from(journalEntries)
    .innerJoin(journalLines, eq(entryId, id))
    .where(moves(actor?.id ? eq(actorId, actor.id) : isNull(actorId)));
  const reverted = ofWorkflows.map(({ subject }) => subject.id);

  for (const { from, to } of pairs) {
    if (!(await tx.$count(states, eq(states.id, Number(from))))) continue;
    const itsMove = tx
      .select({ id })
      .from(journalEntries)
      .innerJoin(journalLines, eq(entryId, id))
      .where(
        moves(and(eq(subjectId, tickets.id), eq(projectId, tickets.projectId), eq(old, from))),
      );
    const getsState = sql`(${inArray(tickets.projectId, reverted)} or not exists (select from ${workflows}
      where ${workflows.id} = ${tickets.projectId} and ${workflows.stateIds} is not null))`;
    const which = and(eq(tickets.stateId, Number(to)), exists(itsMove), getsState)!;
    await replaceState(tx, which, Number(from));
  }
}

function cannot(reason: string): Conflict {
  return new Conflict(`${reason}, so this cannot be reverted.`);
}
