import { eq, getTableColumns } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { type Ticket, fields, states, tickets } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, type Rights, requireRight, rightsOn } from "@/lib/core/permissions";
import { AppError, Invalid, Missing } from "@/lib/platform/errors";
import { isStrict, requireValues, requiredIn } from "@/lib/tracker/fields/values/required";
import { type StateSummary, projectStates, stateSummary } from "@/lib/tracker/states/queries";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { counterpartOf } from "@/lib/tracker/workflows/counterpart";
import { enterFirstAllowed } from "./allowed-state";
import { isOpenBelow } from "./descendants";
import { MAX_CLOSED_ALONG } from "./limits";
import { undoable } from "./undoable";

/** Has the shape of a bulk edit's result, so `report` words it. */
export interface ClosedChildren {
  changed: number[];
  skipped: { id: number; reason: string }[];
  /** Identifies the batch, with the parent's own change, for `undoBatch`. */
  firstEntryId?: number;
}

const { id, projectId, stateId, typeId, authorId, assigneeId, confidential } =
  getTableColumns(tickets);
const childColumns = { id, projectId, stateId, typeId, authorId, assigneeId, confidential };
type Child = Pick<Ticket, keyof typeof childColumns>;

/**
 * If a ticket is closed, closes the open tickets below it that the actor sees. Those that the actor
 * may not close stay open. The caller holds `lockLinks`.
 */
export async function closeOpenChildren(
  tx: Tx,
  actor: Actor,
  parentId: number,
): Promise<ClosedChildren> {
  const result: ClosedChildren = { changed: [], skipped: [] };
  const [like] = await tx
    .select(stateSummary)
    .from(tickets)
    .innerJoin(states, eq(states.id, stateId))
    .where(eq(id, parentId));
  if (!like?.closed) return result;
  const open = await lockOpenDescendants(tx, actor, parentId);
  const { entryId } = await undoable(tx, parentId);

  for (const group of alike(actor, open)) {
    try {
      await closeGroup(tx, actor, group, like, result);
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      result.skipped.push(...group.map((child) => ({ id: child.id, reason: error.message })));
    }
  }
  const [first] = result.changed;
  result.firstEntryId = entryId ?? (first && (await undoable(tx, first)).entryId);
  return result;
}

async function lockOpenDescendants(tx: Tx, actor: Actor, parentId: number): Promise<Child[]> {
  const open = await tx
    .select(childColumns)
    .from(tickets)
    .where(isOpenBelow(actor, [parentId]))
    .orderBy(id)
    .limit(MAX_CLOSED_ALONG + 1)
    .for("no key update");
  if (open.length <= MAX_CLOSED_ALONG) return open;
  const most = MAX_CLOSED_ALONG.toLocaleString("en");
  throw new Invalid({ closeChildren: [`would close too many tickets (maximum is ${most})`] });
}

/** Rights and transitions are the same for all tickets of a group, so they are checked once. */
function alike(actor: Actor, children: Child[]): Child[][] {
  const groups = new Map<string, Child[]>();
  for (const child of children) {
    const roles = [child.authorId, child.assigneeId].map((userId) => userId === actor.id);
    const key = [child.projectId, child.stateId, child.typeId, child.confidential, ...roles].join();
    if (!groups.get(key)?.push(child)) groups.set(key, [child]);
  }
  return [...groups.values()];
}

async function closeGroup(
  tx: Tx,
  actor: Actor,
  group: Child[],
  like: StateSummary,
  result: ClosedChildren,
): Promise<void> {
  const sample = group[0]!;
  const rights = await rightsOn(tx, actor, sample);
  if (!rights.has("edit own")) requireRight(rights, "change states");
  const closed = (await projectStates(tx, sample.projectId)).filter((state) => state.closed);
  // Another state will do if transitions bar the nearest, but done never becomes cancelled that way.
  const nearest = closed.length > 0 ? counterpartOf(like, closed) : undefined;
  const fitting = closed
    .filter(({ category }) => category === nearest?.category)
    .toSorted((a, b) => Number(b === nearest) - Number(a === nearest));
  const state = await enterFirstAllowed(tx, actor, rights, sample, fitting);

  const asksValues = isStrict(actor) && (await tx.$count(fields, requiredIn(state.stateId))) > 0;
  const ready: number[] = [];
  for (const child of group) {
    const reason = asksValues && (await whatIsMissing(tx, rights, { ...child, ...state }));
    if (reason) result.skipped.push({ id: child.id, reason });
    else ready.push(child.id);
  }
  await tx.journal.updateAll(ticketJournal, isAmong(id, ready), state);
  result.changed.push(...ready);
}

async function whatIsMissing(tx: Tx, rights: Rights, child: Child): Promise<string | undefined> {
  try {
    await requireValues(tx, rights, child);
    return undefined;
  } catch (error) {
    if (error instanceof Missing) return error.message;
    throw error;
  }
}
