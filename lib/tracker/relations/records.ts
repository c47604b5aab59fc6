import { type SQL, and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Ticket, type TicketRelation, ticketRelations } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, REFUSALS, otherEndVisibleTo, rightsOn } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { checkLink } from "./checks";
import { recordRelation } from "./journal";
import { type Link, changedEnd } from "./kinds";

// The caller of each function that writes has taken `lockEnds`.

const { fromId, toId, kind } = ticketRelations;

export async function findLink(db: Database, link: Link): Promise<TicketRelation | undefined> {
  const [stored] = await db.select().from(ticketRelations).where(matching(link));
  return stored;
}

/** A ticket's link to its one parent or its one original, and whether the actor sees that end. */
export async function onlyLink(
  db: Database,
  actor: Actor,
  ticketId: number,
  ofKind: "child_of" | "duplicates",
): Promise<(Link & { visible: boolean }) | undefined> {
  const visible = otherEndVisibleTo(actor, toId).mapWith(Boolean);
  const [link] = await db
    .select({ fromId, toId, kind, visible })
    .from(ticketRelations)
    .where(and(eq(fromId, ticketId), eq(kind, ofKind)));
  return link;
}

export async function insertLink(tx: Tx, link: Link): Promise<TicketRelation> {
  await checkLink(tx, link);
  const [stored] = await tx.insert(ticketRelations).values(link).returning();
  await recordRelation(tx, link, "added");
  return stored!;
}

export async function deleteLink(tx: Tx, link: Link): Promise<void> {
  await tx.delete(ticketRelations).where(matching(link));
  await recordRelation(tx, link, "removed");
}

/**
 * Refuses unless the actor may edit the ticket that the link changes or, if it changes neither, one of
 * the two. `ends` are both tickets, which the actor sees.
 */
export async function authorizeLink(
  db: Database,
  actor: Actor,
  link: Link,
  ends: Ticket[],
): Promise<void> {
  const changed = changedEnd(link);
  for (const end of ends.filter(({ id }) => id === (changed ?? id)))
    if ((await rightsOn(db, actor, end)).has("edit tickets")) return;
  throw new Forbidden(
    changed
      ? `This changes #${changed}, and you cannot edit tickets on its project.`
      : REFUSALS["edit tickets"],
  );
}

function matching(link: Link): SQL | undefined {
  return and(eq(fromId, link.fromId), eq(kind, link.kind), eq(toId, link.toId));
}
