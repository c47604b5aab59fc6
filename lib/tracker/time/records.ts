import { type SQL, and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type TimeEntry, tickets, timeEntries } from "@/db/schema";
import {
  type Actor,
  TIME_RULE,
  mayModerate,
  rightsOn,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { Forbidden, Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { readDuration } from "./duration";

/**
 * Locks the ticket, as every change to it does, and only then reads the entry. Refuses anyone but
 * the person whose time it is and the project's admins.
 */
export async function lockCorrectableTime(
  tx: Database,
  actor: Actor,
  entryId: Id,
  rule: SQL = TIME_RULE.visibleTo(actor),
): Promise<TimeEntry> {
  const byId = eq(timeEntries.id, toId(entryId));
  const ticketId = tx.select({ id: timeEntries.ticketId }).from(timeEntries).where(byId);
  const [ticket] = await tx
    .select()
    .from(tickets)
    .where(and(eq(tickets.id, ticketId), ticketVisibleTo(actor)))
    .for("no key update");

  const [row] = await tx
    .select({ entry: timeEntries })
    .from(timeEntries)
    .innerJoin(tickets, eq(tickets.id, timeEntries.ticketId))
    .where(and(byId, rule));
  if (!ticket || !row) throw new NotFound("time entry");
  if (!mayModerate(actor, await rightsOn(tx, actor, ticket), row.entry.userId))
    throw new Forbidden("You can only change your own time.");
  return row.entry;
}

/** The minutes of a validated input, in whichever way it gives them. */
export function minutesIn(input: { minutes?: number; duration?: string }): number | undefined {
  if (input.duration === undefined) return input.minutes;
  if (input.minutes !== undefined) throw new Invalid({ duration: ["can't be given with minutes"] });
  return readDuration(input.duration).minutes;
}
