import { type SQL, inArray, sql } from "drizzle-orm";
import { journalEntries, journalLines } from "@/db/schema";
import { namesLinkedTicket } from "@/lib/core/permissions";
import { LINK_PROPERTIES } from "@/lib/tracker/relations/lines";

const { property, targetEntryId, entryId, old, new: next } = journalLines;

const FAR_ENDS = Object.values(LINK_PROPERTIES).flatMap(({ from, to }) => (from === to ? [] : to));

/**
 * A condition on `journal_entries`: all that the entry says is said from the other end of its links, by
 * entries in the same project. Of two related tickets, the one with the lower number says it.
 */
export const isEcho: SQL = sql`(${journalEntries.action} = 'update' and ${journalEntries.subjectType} = 'ticket' and (
  select bool_and(case when ${namesLinkedTicket} then
    (${inArray(property, FAR_ENDS)} or ${property} = ${LINK_PROPERTIES.relates.to}
      and coalesce(${next}, ${old})::integer < ${journalEntries.subjectId})
    and exists (select from ${journalEntries} other
      where other.id = ${targetEntryId} and other.project_id = ${journalEntries.projectId} offset 0)
    else false end)
  from ${journalLines} where ${entryId} = ${journalEntries.id}) is true)`;
