import { type SQL, sql } from "drizzle-orm";
import type { Viewer } from "@/lib/core/permissions";
import { type Moment, type PastStates, periodsFrom } from "@/lib/tracker/states/past";
import { happenedBy, seenSteps } from "./seen-steps";

const NEVER = Number.MAX_SAFE_INTEGER;

/**
 * A query for a milestone's changes since a moment, with at most one of each kind for a ticket. It compares
 * the ticket as it was at the moment, or when it was added, with how it is now, or was when it was dropped.
 * So what was changed and changed back is left out, and then + added − dropped = now.
 *
 * A `stretch` is a time that the ticket spent in the milestone with one estimate, in one state, while that
 * state had one category. Only those that outlast the moment are read.
 */
export function changesQuery(
  reader: Viewer,
  milestoneId: number,
  moment: Moment,
  states: PastStates,
): SQL {
  const periods = [...states].flatMap(([id, all]) =>
    periodsFrom(all, moment).map(({ state, since }, index, later) => ({
      state_id: id,
      outcome: state.closed ? state.category : "open",
      since: index === 0 ? 0 : since!.entryId,
      until: later[index + 1]?.since?.entryId ?? NEVER,
    })),
  );

  return sql`
    with stays as (
      select ticket_id, entry_id, old_state_id is null as joins, new_state_id, new_estimate,
        ${happenedBy(moment)} as begun,
        lead(${happenedBy(moment)}, 1, false) over in_order as ended, lead(entry_id) over in_order as until
      from ${seenSteps(reader, [milestoneId])} step
      window in_order as (partition by ticket_id order by entry_id)
    ), stretches as (
      select ticket_id, greatest(entry_id, period.since) as entry_id, stay.until, outcome, new_estimate as estimate,
        begun and period.since = 0 as begun, joins and entry_id > period.since as joins
      from stays stay
      join json_to_recordset(${JSON.stringify(periods)}::text::json)
        as period (state_id integer, outcome text, since bigint, until bigint)
        on state_id = new_state_id and period.until > entry_id and (period.since < stay.until) is not false
      where not ended
    ), compared as (
      select *, lag(outcome) over in_order <> outcome as other_outcome,
        lag(estimate, 1, estimate) over in_order is distinct from estimate as other_estimate,
        lag(true) over in_order is null as first, lead(true) over in_order is null as last
      from stretches window in_order as (partition by ticket_id order by entry_id)
    ), spans as (
      select ticket_id, bool_or(begun) as was_in, min(entry_id) as added_at, min(until) filter (where last) as dropped_at,
        min(outcome) filter (where first) as old_outcome, min(outcome) filter (where last) as new_outcome,
        min(estimate) filter (where first) as old_estimate, min(estimate) filter (where last) as new_estimate,
        max(entry_id) filter (where other_outcome) as outcome_at,
        max(entry_id) filter (where other_outcome and joins) as outcome_returned_at,
        max(entry_id) filter (where other_estimate) as estimate_at,
        max(entry_id) filter (where other_estimate and joins) as estimate_returned_at
      from compared group by ticket_id
    )
    select ticket_id, old_estimate, new_estimate, kind, entry_id, amount, entry_id = returned_at as returned
    from spans, lateral (values
      ('added', not was_in, added_at, null, old_estimate),
      ('dropped', dropped_at is not null, dropped_at, null, new_estimate),
      (case new_outcome when 'done' then 'finished' when 'open' then 'reopened' else 'cancelled' end,
        old_outcome <> new_outcome, outcome_at, outcome_returned_at, new_estimate),
      ('reestimated', old_estimate is distinct from new_estimate, estimate_at, estimate_returned_at,
        coalesce(new_estimate, 0) - coalesce(old_estimate, 0))
    ) as change (kind, happened, entry_id, returned_at, amount)
    where happened`;
}
