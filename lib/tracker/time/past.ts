import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, journalLines, timeEntries } from "@/db/schema";
import { timeJournal } from "./journal";

/**
 * The minutes on a ticket just after one of its journal entries. The caller checks `view internal`. It
 * works back from the rows by the first later change to each, so a purged entry counts for nothing.
 */
export async function spentMinutesAt(ticketId: number, entryId: number): Promise<number> {
  const later = sql`from ${journalEntries} own
    left join ${journalLines} line on line.entry_id = own.id and line.property = 'minutes'
    where own.subject_type = ${timeJournal.type} and own.subject_id = time.id and own.id > (select id from cut)`;
  // An action's entries about time may be numbered after its entry about the ticket.
  const [row] = await db().execute<{ minutes: number }>(sql`
    with cut as (select greatest(${entryId}::bigint, max(target_entry_id)) as id
      from ${journalLines} where entry_id = ${entryId})
    select coalesce(sum(coalesce(
      (select line.old::integer ${later} and line.old is not null order by own.id limit 1), time.minutes)), 0)::integer as minutes
    from ${timeEntries} time where time.ticket_id = ${ticketId} and coalesce(
      (select own.action = 'delete' ${later} and own.action in ('create', 'delete', 'restore') order by own.id limit 1),
      time.deleted_at is null)`);
  return row!.minutes;
}
