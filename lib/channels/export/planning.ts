import { type SQL, and, eq, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { milestones, projects, ticketRelations, tickets, timeEntries, users } from "@/db/schema";
import {
  type Actor,
  milestoneVisibleTo,
  otherEndVisibleTo,
  projectVisibleTo,
  ticketVisibleTo,
  timeVisibleOnTicket,
} from "@/lib/core/permissions";
import { estimateUnitColumn, milestoneColumn } from "@/lib/tracker/fields/columns";
import type { EstimateUnit, Values } from "@/lib/tracker/fields/field";
import { parentId } from "@/lib/tracker/relations/columns";
import { RELATION_KINDS, type RelationKind, kindFrom } from "@/lib/tracker/relations/kinds";
import { spentMinutes, ticketHasTime } from "@/lib/tracker/time/columns";

/** The parts of planning that an export has columns for. What the reader cannot see never counts. */
export type PlanningUse = {
  milestones: boolean;
  units: EstimateUnit[];
  parents: boolean;
  relations: boolean;
  time: boolean;
};

export interface TicketPlanning {
  milestone: Values["milestone"];
  estimate: number | null;
  estimateUnit: EstimateUnit | null;
  parent: number | null;
  relations: { kind: RelationKind; number: number }[];
  /** Null without `view internal`. */
  minutes: number | null;
}

interface ExportedTime {
  ticketId: number;
  person: Values["person"];
  minutes: number;
  spentOn: string;
  note: string;
  createdAt: Date;
}

const { fromId, toId, kind } = ticketRelations;

/** What a project uses, whatever the search finds in it. Across projects, what the tickets found use. */
export async function planningUse(
  actor: Actor,
  found: SQL | undefined,
  projectId: number | undefined,
): Promise<PlanningUse> {
  const scope =
    projectId === undefined ? found : and(eq(tickets.projectId, projectId), ticketVisibleTo(actor));
  const inScope = (condition: SQL): SQL =>
    sql`exists (select from ${tickets} where ${and(scope, condition)})`;
  const linked = (own: typeof fromId | typeof toId, other: typeof own, which: SQL): SQL =>
    inScope(sql`${tickets.id} in (
      select ${own} from ${ticketRelations} where ${which} and ${otherEndVisibleTo(actor, other)})`);
  const isRelation = sql`${kind} <> 'child_of'`;
  const project = sql`${projects} where ${projects.id} = ${projectId ?? null}`;

  const [use] = await db().execute<PlanningUse>(sql`select
    exists (select from ${milestones}
        where ${milestones.projectId} = ${projectId ?? null} and ${milestoneVisibleTo(actor)})
      or ${inScope(sql`${tickets.milestoneId} is not null and ${milestoneColumn} is not null`)} as milestones,
    to_json(array(
      select ${projects.estimateUnit} from ${project} and ${projects.usesEstimates}
      union select ${estimateUnitColumn} from ${tickets}
        where ${and(scope, sql`${tickets.estimate} is not null`)}
      order by 1)) as units,
    ${linked(fromId, toId, sql`${kind} = 'child_of'`)} as parents,
    ${linked(fromId, toId, isRelation)} or ${linked(toId, fromId, isRelation)} as relations,
    exists (select from ${project}
        and ${projects.tracksTime} and ${projectVisibleTo(actor, "view internal")})
      or ${inScope(ticketHasTime(actor))} as time`);
  return use!;
}

/** Reads the planning of some tickets, by id. It makes no query where none is used. */
export async function planningOf(
  actor: Actor,
  use: PlanningUse,
  ids: number[],
): Promise<Map<number, TicketPlanning>> {
  const { units, ...others } = use;
  if (units.length === 0 && !Object.values(others).includes(true)) return new Map();
  const rows = await db()
    .select({
      id: tickets.id,
      milestone: milestoneColumn,
      estimate: tickets.estimate,
      estimateUnit: estimateUnitColumn,
      parent: parentId(actor),
      minutes: spentMinutes(actor),
    })
    .from(tickets)
    .where(and(isAmong(tickets.id, ids), ticketVisibleTo(actor)));
  const byId = new Map<number, TicketPlanning>(
    rows.map(({ id, ...row }) => [id, { ...row, relations: [] }]),
  );
  if (!use.relations) return byId;

  const links = await db()
    .select({ fromId, toId, kind })
    .from(ticketRelations)
    .where(
      and(
        or(isAmong(fromId, ids), isAmong(toId, ids)),
        sql`${kind} <> 'child_of'`,
        otherEndVisibleTo(actor, fromId),
        otherEndVisibleTo(actor, toId),
      ),
    );
  for (const link of links) {
    const add = (own: number, number: number): unknown =>
      byId.get(own)?.relations.push({ kind: kindFrom(own, link), number });
    add(link.fromId, link.toId);
    add(link.toId, link.fromId);
  }
  for (const { relations } of byId.values()) {
    relations.sort(
      (a, b) =>
        RELATION_KINDS.indexOf(a.kind) - RELATION_KINDS.indexOf(b.kind) || a.number - b.number,
    );
  }
  return byId;
}

/** The time that the reader sees on tickets that the caller has found visible, oldest first. */
export async function timeOn(actor: Actor, ticketIds: number[]): Promise<ExportedTime[]> {
  const rows = await db()
    .select({ entry: timeEntries, user: { id: users.id, name: users.name, email: users.email } })
    .from(timeEntries)
    .innerJoin(tickets, eq(tickets.id, timeEntries.ticketId))
    .leftJoin(users, eq(users.id, timeEntries.userId))
    .where(and(isAmong(timeEntries.ticketId, ticketIds), timeVisibleOnTicket(actor)))
    .orderBy(timeEntries.spentOn, timeEntries.id);
  return rows.map(({ entry, user }) => ({
    ...entry,
    person: user
      ? { ...user, email: actor.admin ? user.email : null }
      : entry.userName === null
        ? null
        : { id: null, name: entry.userName },
  }));
}
