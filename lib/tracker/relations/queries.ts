import { type SQL, and, eq, ne, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { states, ticketRelations, tickets } from "@/db/schema";
import {
  type Actor,
  type Viewer,
  inProjectOf,
  otherEndVisibleTo,
  statementForViewer,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { RELATION_KINDS, type RelationKind, changedEnd, kindFrom } from "./kinds";
import { MAX_LEVELS } from "./limits";
import { type LinkedTicket, linkedColumns } from "./linked";

// A hidden ticket reads like one that has no links.

export interface Relation {
  id: number;
  /** The ticket from which `kind` is read. */
  fromId: number;
  kind: RelationKind;
  ticket: LinkedTicket;
  /** Whether the reader may remove it. */
  removable: boolean;
}

/** A ticket's relations, by kind and then oldest first. Its parent and children are not among them. */
export async function relationsOf(actor: Actor, ticketId: Id): Promise<Relation[]> {
  const id = toId(ticketId);
  const relations = (await readRelations(actor, { id })).map(
    ({ link, editsThis, editsOther, ...ticket }) => {
      const changed = changedEnd(link);
      const removable = (editsThis && changed !== ticket.id) || (editsOther && changed !== id);
      return { id: link.id, fromId: id, kind: kindFrom(id, link), ticket, removable };
    },
  );
  const place = ({ kind }: Relation): number => RELATION_KINDS.indexOf(kind);
  return relations.sort((a, b) => place(a) - place(b) || a.id - b.id);
}

/** One relation, as it reads from the given end or else from the one that blocks or duplicates. */
export async function getRelation(actor: Actor, relationId: Id, ticketId?: Id): Promise<Relation> {
  const id = toId(relationId);
  const [link] = await db().select().from(ticketRelations).where(eq(ticketRelations.id, id));
  const relations = link ? await relationsOf(actor, ticketId ?? link.fromId) : [];
  const relation = relations.find((one) => one.id === id);
  if (!relation) throw new NotFound("relation");
  return relation;
}

/** The tickets above this one, from the top down to its parent. They end below a hidden one. */
export function ancestorsOf(actor: Actor, ticketId: Id): Promise<LinkedTicket[]> {
  return readAncestors(actor, { id: toId(ticketId) });
}

const THIS = sql`${sql.placeholder("id")}::integer`;

const readRelations = statementForViewer((viewer) => {
  const { fromId, toId, kind } = ticketRelations;
  const edits = inProjectOf(tickets.projectId, viewer, "edit tickets");
  return db()
    .select({
      link: ticketRelations,
      ...linkedColumns(viewer),
      editsThis: sql<boolean>`(select ${edits} from ${tickets} where ${tickets.id} = ${THIS})`,
      editsOther: sql<boolean>`${edits}`,
    })
    .from(ticketRelations)
    .innerJoin(
      tickets,
      sql`${tickets.id} = case when ${fromId} = ${THIS} then ${toId} else ${fromId} end`,
    )
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(
      and(
        or(eq(fromId, THIS), eq(toId, THIS)),
        ne(kind, "child_of"),
        ticketVisibleTo(viewer),
        otherEndVisibleTo(viewer, THIS),
      ),
    );
});

const readAncestors = statementForViewer((viewer) =>
  db()
    .select(linkedColumns(viewer))
    .from(tickets)
    .innerJoin(sql`${above(viewer)} above`, sql`above.id = ${tickets.id} and above.level > 0`)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .orderBy(sql`above.level desc`),
);

function above(viewer: Viewer): SQL {
  return sql`(with recursive above (id, level) as (
      select ${THIS}, 0 where ${otherEndVisibleTo(viewer, THIS)}
      union all select link.to_id, level + 1 from above
        join ${ticketRelations} link on link.from_id = above.id and link.kind = 'child_of'
        where level < ${MAX_LEVELS} and ${otherEndVisibleTo(viewer, sql`link.to_id`)})
    select id, level from above)`;
}
