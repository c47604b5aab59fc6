import { type SQL, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { journalEntries, journalLines, milestoneSteps, milestones, tickets } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";

/** Keeps `milestone_steps` current within the change's own transaction. */
export const keepStepsCurrent: Listener = async (tx, entries) => {
  const relevant = entries.filter(mayBeStep);
  if (relevant.length === 0) return;
  const ids = [...new Set(relevant.map(({ subjectId }) => subjectId))];
  const first = relevant.reduce((least, { id }) => Math.min(least, id), Infinity);
  await recordSteps(tx, isAmong(tickets.id, ids), first);
};

function mayBeStep({ subjectType, action, lines }: WrittenEntry): boolean {
  if (subjectType !== "ticket") return false;
  if (action === "delete" || action === "restore") return true;
  const properties = action === "create" ? ["milestone"] : ["milestone", "state", "estimate"];
  return lines.some((line) => !line.fieldId && properties.includes(line.property));
}

/**
 * Adds the missing steps of these tickets, from the entry `first` on. Call it after writing entries
 * without the listeners. It undoes the entries from the ticket's present row, so it reads no older ones.
 */
export async function recordSteps(tx: Database, which: SQL, first = 0): Promise<void> {
  // Each part is a pair of an entry's id and the value before that entry, so that the least pair among
  // an entry and the later ones has the value before it. The present row is the greatest pair.
  const undone = (property: string): SQL => sql`min(array[entry.id, line.old::numeric])
    filter (where line.property = ${sql.raw(`'${property}'`)})`;
  const before = (part: string): SQL =>
    sql.raw(`(coalesce(min(${part}) over later, array[0, present_${part}]))[2]`);
  const after = (part: string): SQL => sql.raw(`lag(${part}, 1, present_${part}) over later`);

  await tx.execute(sql`
    with changes as (
      select ${tickets.id} as ticket_id, change.*,
        ${tickets.milestoneId}::numeric as present_milestone, ${tickets.stateId}::numeric as present_state,
        ${tickets.estimate}::numeric as present_estimate,
        (${tickets.deletedAt} is not null)::integer::numeric as present_trashed
      from ${tickets}, lateral (
        select entry.id as entry_id, entry.created_at as at,
          ${undone("milestone")} as milestone, ${undone("state")} as state, ${undone("estimate")} as estimate,
          case entry.action when 'delete' then array[entry.id, 0.0] when 'restore' then array[entry.id, 1.0] end as trashed
        from ${journalEntries} entry
        left join ${journalLines} line on line.entry_id = entry.id and line.field_id is null
          and line.property in ('milestone', 'state', 'estimate') and line.kind in ('reference', 'value')
        where entry.subject_type = 'ticket' and entry.subject_id = ${tickets.id} and entry.id >= ${first}
        group by entry.id) change
      where ${which}
    ), earlier as (
      select ticket_id, entry_id, at, present_milestone, present_state, present_estimate, present_trashed,
        ${before("milestone")} as milestone, ${before("state")} as state,
        ${before("estimate")} as estimate, ${before("trashed")} as trashed
      from changes window later as (partition by ticket_id order by entry_id desc)
    ), moves as (
      select ticket_id, entry_id, at,
        case when trashed = 0 then milestone end::integer as old_milestone,
        case when ${after("trashed")} = 0 then ${after("milestone")} end::integer as new_milestone,
        state as old_state, ${after("state")} as new_state,
        estimate as old_estimate, ${after("estimate")} as new_estimate
      from earlier window later as (partition by ticket_id order by entry_id desc)
    )
    insert into ${milestoneSteps}
      (milestone_id, ticket_id, entry_id, at, old_state_id, old_estimate, new_state_id, new_estimate)
    select milestone.id, ticket_id, entry_id, at,
      case when milestone.id = old_milestone then old_state end,
      case when milestone.id = old_milestone then old_estimate end,
      case when milestone.id = new_milestone then new_state end,
      case when milestone.id = new_milestone then new_estimate end
    from moves join ${milestones} milestone on milestone.id = any(array[old_milestone, new_milestone])
    where (old_milestone, old_state, old_estimate) is distinct from (new_milestone, new_state, new_estimate)
    on conflict do nothing`);
}
