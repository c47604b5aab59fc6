import type { TicketRelation } from "@/db/schema";

/** A row of `ticket_relations`, stored or not: a relation, or a child and its parent. */
export type Link = Pick<TicketRelation, "fromId" | "toId" | "kind">;

/** The kinds as they read from one of the two tickets, in the order in which they are listed. */
export const RELATION_KINDS = [
  "duplicates",
  "blocked_by",
  "blocks",
  "duplicated_by",
  "relates",
] as const;

export type RelationKind = (typeof RELATION_KINDS)[number];

/** The row that says "this ticket `kind` the other". */
export function linkFor(ticketId: number, kind: RelationKind, otherId: number): Link {
  if (kind === "blocked_by") return { fromId: otherId, kind: "blocks", toId: ticketId };
  if (kind === "duplicated_by") return { fromId: otherId, kind: "duplicates", toId: ticketId };
  if (kind === "relates" && otherId < ticketId) return { fromId: otherId, kind, toId: ticketId };
  return { fromId: ticketId, kind, toId: otherId };
}

/** How a relation reads from one of its ends. */
export function kindFrom(ticketId: number, { fromId, kind }: Link): RelationKind {
  if (kind === "blocks") return fromId === ticketId ? kind : "blocked_by";
  if (kind === "duplicates") return fromId === ticketId ? kind : "duplicated_by";
  return "relates";
}

/** The ticket that a link changes: the child, the blocked one or the duplicate. */
export function changedEnd({ fromId, kind, toId }: Link): number | undefined {
  if (kind === "relates") return undefined;
  return kind === "blocks" ? toId : fromId;
}
