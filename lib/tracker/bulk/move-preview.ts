import { type SQL, and, eq, ne, not, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { fieldValues, fields, states, tickets } from "@/db/schema";
import {
  type Actor,
  authorize,
  fieldShownOn,
  inProjectOf,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { optionalColumns } from "@/lib/tracker/fields/columns";
import { appliesTo } from "@/lib/tracker/fields/field";
import { type StoredField, fieldFromRow } from "@/lib/tracker/fields/from-row";
import { BARE_FIELD } from "@/lib/tracker/fields/values/described";
import { namesOfInsiders } from "@/lib/tracker/fields/values/people";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { projectStates, stateSummary } from "@/lib/tracker/states/queries";
import { arrivalsIn, clearedByMove } from "@/lib/tracker/tickets/move-values";
import { counterpartOf, sameName } from "@/lib/tracker/workflows/counterpart";
import { bulkInput } from "./input";

type Counted<Loss> = Loss & { tickets: number };

/** `MovePreview` for many tickets: each loss once, with the number of tickets that it affects. */
export interface BulkMovePreview {
  states: Counted<{ from: string; to: string }>[];
  types: Counted<{ name: string }>[];
  values: Counted<{ label: string }>[];
  cleared?: Counted<{ label: string }>[];
}

/**
 * What will not apply in this project to those of the tickets that the actor may move. The number of
 * queries does not depend on how many there are.
 */
export async function bulkMovePreview(
  actor: Actor,
  ids: number[],
  to: Id,
): Promise<BulkMovePreview> {
  parse(bulkInput.pick({ tickets: true }), { tickets: ids });
  const destination = await getStoredProject(actor, to);
  const projectId = destination.id;
  await authorize(db(), actor, "create tickets", { id: projectId });

  const moving = await db()
    .select({
      id: tickets.id,
      typeId: tickets.typeId,
      ...optionalColumns,
      state: stateSummary,
      filled: filledFields(actor),
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(and(isAmong(tickets.id, ids), ne(tickets.projectId, projectId), movableBy(actor)))
    .orderBy(tickets.id);
  const people = moving.flatMap(({ filled }) => filled.flatMap(({ userId }) => userId ?? []));
  const [arrivals, there, insiders] = await Promise.all([
    arrivalsIn(db(), moving, projectId),
    projectStates(db(), projectId),
    namesOfInsiders(db(), projectId, people),
  ]);

  const lostValues = moving.flatMap(({ filled }, index) => {
    const placed = { projectId, typeId: arrivals[index]!.typeId };
    const lost = filled.filter(
      ({ row, typeIds, userId }) =>
        !appliesTo(fieldFromRow({ ...row, typeIds }), placed) ||
        (userId !== null && !insiders.has(userId)),
    );
    return [...new Set(lost.map(({ row }) => row.name))].map((label) => ({ label }));
  });
  const cleared = moving.flatMap((ticket) =>
    clearedByMove(ticket, destination).map(({ label }) => ({ label })),
  );
  return {
    ...(cleared.length > 0 && { cleared: tally(cleared) }),
    states: tally(
      moving.flatMap(({ state }) => {
        const next = counterpartOf(state, there);
        return sameName(state, next) ? [] : { from: state.name, to: next.name };
      }),
    ),
    types: tally(
      moving.flatMap(({ type }, index) =>
        type && arrivals[index]!.typeId === null ? { name: type.name } : [],
      ),
    ),
    values: tally(lostValues),
  };
}

/** A condition on `tickets`: the rights that `moveTicket` needs where the ticket is now. */
function movableBy(actor: Actor): SQL | undefined {
  return and(
    ticketVisibleTo(actor),
    inProjectOf(tickets.projectId, actor, "edit tickets"),
    or(not(tickets.confidential), inProjectOf(tickets.projectId, actor, "view confidential")),
  );
}

/** A column for a query on `tickets`: the fields in which the actor sees a value, and whom each names. */
function filledFields(
  actor: Actor,
): SQL<{ row: StoredField; typeIds: number[]; userId: number | null }[]> {
  return sql`to_json(array(
    select json_build_object(
      'row', ${BARE_FIELD}, 'typeIds', ${fields.typeIds}, 'userId', min(${fieldValues.userId}))
    from ${fieldValues} join ${fields} on ${fields.id} = ${fieldValues.fieldId}
    where ${fieldValues.ticketId} = ${tickets.id} and ${fieldShownOn(actor)}
    group by ${fields.id}
    order by ${fields.projectId} nulls first, ${fields.position}, ${fields.id}))`;
}

function tally<Loss extends object>(losses: Loss[]): Counted<Loss>[] {
  const found = new Map<string, Counted<Loss>>();
  for (const loss of losses) {
    const key = JSON.stringify(loss);
    found.set(key, { ...loss, tickets: (found.get(key)?.tickets ?? 0) + 1 });
  }
  return [...found.values()];
}
