import { sql } from "drizzle-orm";
import { check, index, integer, pgEnum, pgTable, uniqueIndex } from "drizzle-orm/pg-core";
import { createdAt, id } from "./columns";
import { tickets } from "./tickets";

export const relationKind = pgEnum("relation_kind", [
  "child_of",
  "blocks",
  "duplicates",
  "relates",
]);

/** One row for each pair, read as "from `kind` to". For `relates`, `from` has the lower number. */
export const ticketRelations = pgTable(
  "ticket_relations",
  {
    id: id(),
    fromId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    toId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    kind: relationKind().notNull(),
    createdAt: createdAt(),
  },
  (relation) => [
    uniqueIndex("ticket_relations_from").on(relation.fromId, relation.kind, relation.toId),
    index("ticket_relations_to").on(relation.toId, relation.kind, relation.fromId),
    uniqueIndex("ticket_relations_one_parent")
      .on(relation.fromId)
      .where(sql`${relation.kind} = 'child_of'`),
    check("ticket_relations_two_tickets", sql`${relation.fromId} <> ${relation.toId}`),
  ],
);

export type TicketRelation = typeof ticketRelations.$inferSelect;
