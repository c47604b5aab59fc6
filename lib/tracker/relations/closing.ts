import { and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { states, ticketRelations, tickets } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Missing } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { counted } from "@/lib/platform/text/humanize";
import { openChildCount } from "./children";
import { type ClosedChildren, closeOpenChildren } from "./close-children";
import { closeChildrenInput } from "./input";
import { lockLinks } from "./locks";

interface Change<Result> {
  /** The tickets that the change may close. */
  ticketIds: Id[];
  /** The input of `verb`, and perhaps the answer as `closeChildren`. */
  input: unknown;
  verb(tx: Tx, input: unknown): Promise<Result>;
  /** Makes it idempotent, like a verb's `once`. */
  key?: string;
}

interface Outcome<Result> {
  result: Result;
  /** Set if the answer was to close them. */
  children?: ClosedChildren;
}

/**
 * Runs a verb for a person who can be asked. If it closes tickets that have open ones below them, it is
 * refused whole with `Missing`, until `closeChildren` says whether to close those in the same batch.
 */
export function askingAboutChildren<Result>(
  actor: Actor,
  { key, ...change }: Change<Result>,
): Promise<Outcome<Result>> {
  const outcome =
    key === undefined ? changeOrAsk(actor, change) : changeOrAsk.once(key, actor, change);
  return outcome as Promise<Outcome<Result>>;
}

const changeOrAsk = mutation(
  async (tx, actor, change: Change<unknown>): Promise<Outcome<unknown>> => {
    const answer = peek(change.input, "closeChildren");
    const { closeChildren } = parse(closeChildrenInput, { closeChildren: answer });
    if (closeChildren) await lockLinks(tx);
    const ids = closeChildren === false ? [] : change.ticketIds.map(toId);
    const open = await parentsAmong(tx, ids, { closed: false });
    const result = await change.verb(
      tx,
      answer === undefined ? change.input : withoutAnswer(change.input),
    );

    const closed = await parentsAmong(tx, open, { closed: true });
    if (closeChildren) return { result, children: await closeBelow(tx, actor, closed) };
    const count = closed.length > 0 ? await openChildCount(actor, closed, tx) : 0;
    if (count > 0) throw new OpenChildren(change.ticketIds, count);
    return { result };
  },
);

class OpenChildren extends Missing {
  constructor(ticketIds: Id[], count: number) {
    super({ closeChildren: ["must be answered"] });
    // Of several tickets it names none, since one may be a parent only of hidden tickets.
    const subject = ticketIds.length === 1 ? `#${toId(ticketIds[0])} has` : "These tickets have";
    this.message = `${subject} ${counted(count, "open sub-ticket")}.`;
  }
}

async function parentsAmong(tx: Tx, ids: number[], state: { closed: boolean }): Promise<number[]> {
  if (ids.length === 0) return [];
  const { toId: parentId, kind } = ticketRelations;
  const isParent = sql`exists (select from ${ticketRelations} where ${parentId} = ${tickets.id} and ${kind} = 'child_of')`;
  const rows = await tx
    .select({ id: tickets.id })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(and(isAmong(tickets.id, ids), eq(states.closed, state.closed), isParent))
    .orderBy(tickets.id);
  return rows.map(({ id }) => id);
}

async function closeBelow(tx: Tx, actor: Actor, parentIds: number[]): Promise<ClosedChildren> {
  const results: ClosedChildren[] = [];
  for (const id of parentIds) results.push(await closeOpenChildren(tx, actor, id));
  // A ticket that stays open is tried again for each of its ancestors.
  const skipped = new Map(results.flatMap((each) => each.skipped).map((one) => [one.id, one]));
  return {
    changed: results.flatMap(({ changed }) => changed),
    skipped: [...skipped.values()],
    firstEntryId: results[0]?.firstEntryId,
  };
}

function withoutAnswer(input: unknown): object {
  const { closeChildren, ...rest } = input as Record<string, unknown>;
  return rest;
}
