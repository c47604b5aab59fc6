import { type SQL, and, sql } from "drizzle-orm";
import { journalEntries, journalLines, tickets } from "@/db/schema";
import { mayKnowOfComment } from "./comments";
import { fieldLineKnownTo } from "./field-lines";
import { seesInternal } from "./internal";
import { linkLineKnownTo, namesLinkedTicket } from "./link-lines";
import type { Viewer } from "./viewer";

// What a viewer may know of the history of a ticket that they see.

/**
 * A condition on `journal_entries`. It excludes an update or an erasure of which the viewer may know
 * no line, because its actor and time would give it away.
 */
export function mayKnowOfEntry(viewer: Viewer): SQL {
  return sql`(${journalEntries.action} not in ('update', 'erase') or (
    select bool_or(${mayKnowOfLine(viewer)}) from ${journalLines}
    where ${journalLines.entryId} = ${journalEntries.id}) is not false)`;
}

/** A condition on `journal_lines`: the line is not about a part or a link that is hidden from them. */
export function mayKnowOfLine(viewer: Viewer): SQL {
  const link = sql`case when ${namesLinkedTicket} then ${linkLineKnownTo(viewer)} else true end`;
  if (viewer.admin === true) return link;
  const { targetType, old, new: next } = journalLines;
  const comment = mayKnowOfComment(viewer, sql`coalesce(${next}, ${old})::int`);
  return and(
    passesInternalMark(viewer),
    fieldLineKnownTo(viewer),
    comment && sql`case when ${targetType} = 'comment' then ${comment} else true end`,
    link,
  )!;
}

/** A condition on `journal_lines`: it is not marked as internal, or the viewer has the right. */
export function passesInternalMark(viewer: Viewer): SQL {
  return sql`(not ${journalLines.internal} or (
    select ${seesInternal(viewer)} from ${journalEntries} marked
    join ${tickets} on ${tickets.id} = marked.subject_id
    where marked.id = ${journalLines.entryId}) is true)`;
}
