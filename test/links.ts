import { and, eq, or } from "drizzle-orm";
import { db } from "@/db/client";
import { states, ticketRelations, ticketWatchers, tickets } from "@/db/schema";
import { type Actor, system } from "@/lib/core/permissions";
import { addRelation } from "@/lib/tracker/relations/add";
import type { Link, RelationKind } from "@/lib/tracker/relations/kinds";
import { setParent } from "@/lib/tracker/relations/set-parent";
import { stateId } from "./factories";

interface Thing {
  id: number;
}

export const relate = (ticket: Thing, kind: RelationKind, other: Thing, actor: Actor = system) =>
  addRelation(actor, ticket.id, { kind, ticketId: other.id });

export const putUnder = (ticket: Thing, parent: Thing | null, actor: Actor = system) =>
  setParent(actor, ticket.id, { parentId: parent?.id ?? null });

/** Inserts tickets directly, without history, which is quick enough for a thousand. */
export async function manyTickets(project: Thing, count: number): Promise<Thing[]> {
  const ticket = {
    projectId: project.id,
    title: "Step",
    description: "",
    stateId: await stateId("New"),
  };
  return db().insert(tickets).values(Array(count).fill(ticket)).returning({ id: tickets.id });
}

/** Links each of these tickets to one other, directly and without history. */
export async function linkAll(some: Thing[], kind: Link["kind"], to: Thing) {
  await db()
    .insert(ticketRelations)
    .values(some.map(({ id }) => ({ fromId: id, kind, toId: to.id })));
}

/** The stored links of a ticket, hidden ones too, as in "3 blocks 5". */
export async function linksOf({ id }: Thing) {
  const rows = await db()
    .select()
    .from(ticketRelations)
    .where(or(eq(ticketRelations.fromId, id), eq(ticketRelations.toId, id)));
  return rows.map(({ fromId, kind, toId }) => `${fromId} ${kind} ${toId}`).sort();
}

export async function stateOf({ id }: Thing) {
  const [state] = await db()
    .select({ name: states.name })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(eq(tickets.id, id));
  return state.name;
}

/** The ids of those who watch a ticket. That of an internal watch is wrapped. */
export async function watchesOn({ id }: Thing) {
  const rows = await db()
    .select()
    .from(ticketWatchers)
    .where(and(eq(ticketWatchers.ticketId, id), eq(ticketWatchers.watching, true)))
    .orderBy(ticketWatchers.userId);
  return rows.map(({ userId, internal }) => (internal ? { internal: userId } : userId));
}
