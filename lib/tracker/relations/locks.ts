import { and, eq, or } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { type Ticket, ticketRelations, tickets } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { type Id, toId } from "@/lib/platform/input/ids";
import { peek } from "@/lib/platform/input/parse";

/**
 * Links change one at a time, since two that have no ticket in common can still close a circle. Take
 * this before any ticket's lock: its holder goes on to wait for tickets.
 */
export function lockLinks(tx: Database): Promise<void> {
  return advisoryLock(tx, "ticket links");
}

/**
 * Takes `lockLinks`, then locks these tickets with their parents and originals in order of id, as a
 * bulk edit does. Returns those of the given ones that the actor sees.
 */
export async function lockEnds(tx: Database, actor: Actor, ids: number[]): Promise<Ticket[]> {
  await lockLinks(tx);
  const { fromId, toId, kind } = ticketRelations;
  const replaceable = await tx
    .select({ id: toId })
    .from(ticketRelations)
    .where(and(isAmong(fromId, ids), or(eq(kind, "child_of"), eq(kind, "duplicates"))));
  await tx
    .select({ id: tickets.id })
    .from(tickets)
    .where(isAmong(tickets.id, [...ids, ...replaceable.map(({ id }) => id)]))
    .orderBy(tickets.id)
    .for("no key update");
  return tx
    .select()
    .from(tickets)
    .where(and(isAmong(tickets.id, ids), ticketVisibleTo(actor)));
}

/** For a verb that edits a ticket: takes first the locks that its input will need for links. */
export async function lockLinksFor(
  tx: Database,
  actor: Actor,
  ticketId: Id,
  input: unknown,
): Promise<void> {
  const parentId = peek(input, "parentId");
  if (parentId !== undefined) await lockEnds(tx, actor, [toId(ticketId), toId(parentId)]);
  else if (peek(input, "closeChildren") === true) await lockLinks(tx);
}
