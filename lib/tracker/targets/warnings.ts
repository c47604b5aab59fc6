import { and, eq, inArray, lte } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type TargetName, journalEntries, requests, tickets } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { warningJournal } from "./journal";
import { TICKETS_AT_ONCE, refreshRequests } from "./refresh";
import { TARGET_NAMES } from "./words";

export interface Warning {
  ticketId: number;
  entryId: number;
}

/** A batch of the tickets for which a warning seems due. */
export async function ticketsToWarnOf(now: Date): Promise<number[]> {
  const rows = await db()
    .select({ id: requests.id })
    .from(requests)
    .where(lte(requests.warnAt, now))
    .orderBy(requests.warnAt)
    .limit(TICKETS_AT_ONCE);
  return rows.map(({ id }) => id);
}

/**
 * Records the warnings that these tickets are owed. Their clocks are worked out again under their locks, so
 * an answer that came meanwhile counts, and of two nodes only the first finds anything.
 */
export async function recordWarnings(tx: Tx, ticketIds: number[], now: Date): Promise<Warning[]> {
  await tx
    .select({ id: tickets.id })
    .from(tickets)
    .where(isAmong(tickets.id, ticketIds))
    .orderBy(tickets.id)
    .for("no key update");
  await refreshRequests(tx, ticketIds, now);

  const due = and(isAmong(requests.id, ticketIds), lte(requests.warnAt, now));
  const ticketOf = new Map<number, number>();
  for (const request of await tx.select().from(requests).where(due).orderBy(requests.dueAt)) {
    for (const target of TARGET_NAMES) {
      const [warnAt, dueAt] = [request[`${target}WarnAt`], request[`${target}DueAt`]];
      if (!warnAt || warnAt > now) continue;
      const warning = { ticketId: request.id, target, dueAt: dueAt! };
      ticketOf.set((await tx.journal.create(warningJournal, warning)).id, request.id);
    }
  }
  await tx.journal.flush();
  await refreshRequests(tx, [...new Set(ticketOf.values())], now);

  const { id, subjectType, subjectId } = journalEntries;
  const entries = await tx
    .select({ id, subjectId })
    .from(journalEntries)
    .where(and(eq(subjectType, warningJournal.type), inArray(subjectId, [...ticketOf.keys()])))
    .orderBy(id);
  return entries.map((entry) => ({ ticketId: ticketOf.get(entry.subjectId)!, entryId: entry.id }));
}

export async function isRunning(ticketId: number, target: TargetName): Promise<boolean> {
  const running = and(eq(requests.id, ticketId), eq(requests[`${target}Status`], "running"));
  return (await db().$count(requests, running)) > 0;
}
