import { type SQL, and, eq, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { fixedLimit, plannedAnew } from "@/db/prepared";
import { milestones, states, ticketRelations, tickets } from "@/db/schema";
import {
  type Actor,
  type Viewer,
  milestoneVisibleTo,
  statementForViewer,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import { type SearchRequest, compileSearch } from "@/lib/tracker/search/compile";
import type { Notice } from "@/lib/tracker/search/query-translator";
import { type StateSummary, stateSummary } from "@/lib/tracker/states/queries";
import type { Dates } from "./dates";
import type { Period } from "./period";

export const ROADMAP_LIMITS = {
  milestones: 100,
  /** The lanes share this many tickets, and each gets at least one. */
  tickets: 100,
  blockers: 10,
};

export interface RoadmapMilestone extends Dates {
  id: number;
  name: string;
  closed: boolean;
}

export interface RoadmapTicket extends Dates {
  id: number;
  title: string;
  state: StateSummary;
  /** The first of those that the reader sees, open ones first. */
  blockers: (Dates & { id: number; closed: boolean })[];
}

/** A milestone with its tickets of the period. The last lane has the tickets without a milestone. */
export interface Lane {
  milestone: RoadmapMilestone | null;
  tickets: RoadmapTicket[];
  /** How many tickets it has in the period, shown or not. */
  total: number;
}

export interface Roadmap {
  lanes: Lane[];
  moreMilestones: boolean;
  notices: Notice[];
}

interface RoadmapRequest extends SearchRequest {
  projectId: number;
  period: Period;
  /** One lane alone, a page at a time: a milestone's id, or "none". */
  only?: { lane: string; page: unknown };
}

/**
 * The open milestones, the closed ones of the period, and the matching tickets that have a day in
 * it. Throws `BadSearch`.
 */
export async function getRoadmap(
  actor: Actor,
  { period, only, ...request }: RoadmapRequest,
): Promise<Roadmap> {
  const search = await compileSearch(actor, request);
  // A deleted milestone reads as none.
  const dated = sql`select ${tickets.id}, ${milestones.id} as lane,
      coalesce(${tickets.startOn}, ${tickets.dueOn}) as first, ${tickets.dueOn} as due
    from ${tickets} left join ${milestones}
      on ${milestones.id} = ${tickets.milestoneId} and ${milestones.deletedAt} is null
    where ${plannedAnew(and(search.where, within(period, tickets))!)}`;
  const chosen = only ? sql`is not distinct from ${toId(only.lane) || null}::integer` : undefined;
  const found = await db().execute<FoundLane>(sql`
    with dated as (${dated}),
    counted as (
      select lane, count(*)::integer as total, array_agg(id order by first, due, id) as ids
      from dated group by lane),
    lanes as (
      select ${MILESTONE} as milestone, ${milestones.id} as lane, total, ids,
        coalesce(${milestones.dueOn}, ${milestones.startOn}) as day
      from ${milestones} left join counted on counted.lane = ${milestones.id}
      where ${milestones.projectId} = ${request.projectId} and ${milestoneVisibleTo(actor)}
        and (not ${milestones.closed} or total > 0 or ${within(period, milestones)})
      union all select null, null, total, ids, null from counted where lane is null)
    select milestone, coalesce(total, 0) as total,
      coalesce(ids[${only ? pageOf(only.page) : sql`1 : ${ROADMAP_LIMITS.tickets}`}], '{}') as ids
    from lanes where ${chosen ? sql`lane ${chosen}` : sql`true`}
    order by lane is not null, day, lane
    limit ${ROADMAP_LIMITS.milestones + 2}`);

  const named = found.filter(({ milestone }) => milestone);
  const shown = shareTickets([
    ...named.slice(0, ROADMAP_LIMITS.milestones),
    ...found.filter(({ milestone }) => !milestone),
  ]);
  const ids = shown.flatMap((lane) => lane.ids);
  const rows = ids.length > 0 ? await readTickets(actor, { ids: idList(ids) }) : [];
  const byId = new Map(rows.map((row) => [row.id, row]));
  return {
    lanes: shown.map(({ ids, ...lane }) => ({
      ...lane,
      tickets: ids.flatMap((id) => byId.get(id) ?? []),
    })),
    moreMilestones: named.length > ROADMAP_LIMITS.milestones,
    notices: search.notices,
  };
}

type FoundLane = Pick<Lane, "milestone" | "total"> & { ids: number[] };

const MILESTONE = sql`json_build_object('id', ${milestones.id}, 'name', ${milestones.name},
  'startOn', ${milestones.startOn}, 'dueOn', ${milestones.dueOn}, 'closed', ${milestones.closed})`;

/** Written without `coalesce`, so that the indexes of the two days can serve it. */
function within({ from, to }: Period, table: typeof tickets | typeof milestones): SQL {
  const { startOn, dueOn } = table;
  return sql`(${dueOn} >= ${from} and (${dueOn} <= ${to} or ${startOn} <= ${to})
    or ${dueOn} is null and ${startOn} between ${from} and ${to})`;
}

/** A slice of `ids`. A page past the end gives the last one. */
function pageOf(page: unknown): SQL {
  const start = sql`least(${(toId(page) || 1) - 1}::integer, (total - 1) / ${PAGE_SIZE}::integer) * ${PAGE_SIZE}::integer`;
  return sql`${start} + 1 : ${start} + ${PAGE_SIZE}::integer`;
}

/** Cuts the longest lanes to one length, so that a large milestone does not crowd out the others. */
function shareTickets(lanes: FoundLane[]): FoundLane[] {
  const rowsAt = (most: number): number =>
    lanes.reduce((sum, { ids }) => sum + Math.min(ids.length, most), 0);
  let most = ROADMAP_LIMITS.tickets;
  while (most > 1 && rowsAt(most) > ROADMAP_LIMITS.tickets) most--;
  return lanes.map((lane) => ({ ...lane, ids: lane.ids.slice(0, most) }));
}

const readTickets = statementForViewer((viewer) =>
  db()
    .select({
      id: tickets.id,
      title: tickets.title,
      startOn: tickets.startOn,
      dueOn: tickets.dueOn,
      state: stateSummary,
      blockers: blockers(viewer),
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(isAmong(tickets.id, sql.placeholder("ids"))),
);

function blockers(viewer: Viewer): SQL<RoadmapTicket["blockers"]> {
  return sql`(select coalesce(json_agg(first), '[]') from (
    select blocker.* from ${ticketRelations} relation, lateral (
      select ${tickets.id}, ${states.closed}, ${tickets.startOn} as "startOn", ${tickets.dueOn} as "dueOn"
      from ${tickets} join ${states} on ${states.id} = ${tickets.stateId}
      where ${tickets.id} = relation.from_id and ${ticketVisibleTo(viewer)}) blocker
    where relation.to_id = ${tickets.id} and relation.kind = 'blocks'
    order by blocker.closed, blocker.id limit ${fixedLimit(ROADMAP_LIMITS.blockers)}) first)`;
}
