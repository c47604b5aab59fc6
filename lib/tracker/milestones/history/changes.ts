import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, journalEntries, journalLines, milestones, tickets } from "@/db/schema";
import { type Actor, inProjectOf, milestoneVisibleTo } from "@/lib/core/permissions";
import { outsiderOr } from "@/lib/tracker/requests/author";
import type { Moment, PastStates } from "@/lib/tracker/states/past";
import type { Named } from "@/lib/tracker/tickets/imported";
import { changesQuery } from "./changes-query";

export const CHANGE_KINDS = [
  "added",
  "dropped",
  "finished",
  "reopened",
  "cancelled",
  "reestimated",
] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];

/**
 * How a change came about, if not by a plain edit.
 * - `created`, `imported`, `moved`, `trashed`, `restored`: what happened to the ticket, for it to be added or dropped.
 * - `returned`: it was changed while out of the milestone. `by` and `at` are of its return.
 * - `recategorized`: its state got another category.
 */
export const CAUSES = [
  "created",
  "imported",
  "moved",
  "trashed",
  "restored",
  "returned",
  "recategorized",
] as const;

export interface Change {
  kind: ChangeKind;
  ticket: { id: number; projectId: number; title: string };
  entryId: number;
  at: Date;
  /** Null for the system, and for a change to a state whose history the reader may not read. */
  by: Named | null;
  cause: (typeof CAUSES)[number] | null;
  /** Its estimate at the moment, or when it was added. */
  oldEstimate: number | null;
  /** Its estimate now, or when it was dropped. */
  newEstimate: number | null;
  /** The milestone that an added ticket came from, or that a dropped one went to. */
  otherMilestone: Pick<Milestone, "id" | "projectId" | "name"> | null;
}

/** A number of tickets, and the sum of their estimates. */
export interface Amount {
  count: number;
  estimate: number;
}

export interface Changes {
  /** The estimate of `reestimated` is the difference that they made. */
  totals: Record<ChangeKind, Amount>;
  /** For each of the ranges that were asked for, newest first. */
  lists: Change[][];
}

/** A part of the changes of one kind, or of all kinds. */
export interface Range {
  kind?: ChangeKind;
  offset: number;
  limit: number;
}

/** What has changed between a moment and now, in a milestone that the reader can see. */
export async function changesSince(
  reader: Actor,
  milestoneId: number,
  { moment, states }: { moment: Moment; states: PastStates },
  ranges: Range[],
): Promise<Changes> {
  const [found] = await db().execute<{
    totals: Partial<Changes["totals"]> | null;
    rows: (Omit<Change, "at"> & { at: string; list: number })[] | null;
  }>(sql`
    with changes as materialized (${changesQuery(reader, milestoneId, moment, states)}),
    listed as (
      select list, change.*
      from json_to_recordset(${JSON.stringify(ranges.map((range, list) => ({ ...range, list })))}::text::json)
        as asked (list integer, kind text, "offset" bigint, "limit" integer),
      lateral (
        select * from changes where (changes.kind = asked.kind) is not false
        order by entry_id desc, ticket_id desc, kind offset asked.offset limit asked.limit) change)
    select
      (select json_object_agg(kind, json_build_object('count', count, 'estimate', estimate)) from (
        select kind, count(*), coalesce(sum(amount), 0) as estimate from changes group by kind) sums) as totals,
      (select json_agg(${described(reader)} order by entry_id desc, ticket_id desc, kind)
        from listed join ${journalEntries} on ${journalEntries.id} = listed.entry_id) as rows`);

  const totals = CHANGE_KINDS.map((kind) => [
    kind,
    found!.totals?.[kind] ?? { count: 0, estimate: 0 },
  ]);
  return {
    totals: Object.fromEntries(totals),
    lists: ranges.map((_, index) =>
      (found!.rows ?? []).flatMap(({ list, ...row }) =>
        list === index ? { ...row, at: new Date(row.at) } : [],
      ),
    ),
  };
}

/** A `Change`, from a row of `listed` and its entry. */
function described(reader: Actor): SQL {
  const { id, action, actorId, createdAt, projectId, subjectType, via } = journalEntries;
  const lineOn = (property: string): SQL => sql`${journalLines} line
    where line.entry_id = ${id} and line.property = ${property} and line.kind = 'reference'`;
  const actorKnown = sql`(${subjectType} = 'ticket' or ${reader.admin} or ${inProjectOf(projectId, reader, "manage")})`;
  const user = sql`(select json_build_object('id', id, 'name', name) from users where id = ${actorId} and ${actorKnown})`;
  return sql`json_build_object(
    'list', list, 'kind', listed.kind, 'entryId', ${id}, 'at', ${createdAt},
    'oldEstimate', old_estimate, 'newEstimate', new_estimate,
    'ticket', (
      select json_build_object('id', id, 'projectId', project_id, 'title', title)
      from ${tickets} where id = listed.ticket_id),
    'by', ${outsiderOr(journalEntries.contactId, user)},
    'cause', case
      when ${subjectType} = 'state' then 'recategorized'
      when returned then 'returned'
      when ${action} = 'create' then case ${via} when 'import' then 'imported' else 'created' end
      when ${action} = 'delete' then 'trashed'
      when ${action} = 'restore' then 'restored'
      when listed.kind in ('added', 'dropped') and exists (select from ${lineOn("project")}) then 'moved'
    end,
    'otherMilestone', (
      select json_build_object('id', id, 'projectId', project_id, 'name', name) from ${milestones}
      where ${milestoneVisibleTo(reader)} and id = (
        select case listed.kind when 'added' then line.old when 'dropped' then line.new end::integer
        from ${lineOn("milestone")})))`;
}
