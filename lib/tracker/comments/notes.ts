import { type SQL, and, eq, exists, inArray, isNotNull, isNull, or, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import {
  comments,
  contacts,
  fieldValues,
  fields,
  journalEntries,
  journalLines,
  projects,
  tickets,
} from "@/db/schema";
import {
  type Actor,
  type Rights,
  type Viewer,
  commentVisibleOnTicket,
  projectVisibleTo,
} from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";

/** A condition on `tickets`: it has an internal note that the viewer sees. */
export function ticketHasNotes(viewer: Viewer): SQL {
  return sql`exists (select from ${comments} where ${comments.ticketId} = ${tickets.id}
    and ${comments.internal} and ${commentVisibleOnTicket(viewer)})`;
}

/** Whether this value of `has:` or `no:` asks for notes. */
export function namesNotes(value: string): boolean {
  return /^notes?$/i.test(value);
}

/** Whether the actor holds `view internal` in this project, or without one in any. */
export async function readsNotes(actor: Actor, projectId?: number): Promise<boolean> {
  if (actor.admin) return true;
  const here = projectId === undefined ? undefined : eq(projects.id, projectId);
  return (await db().$count(projects, and(here, projectVisibleTo(actor, "view internal")))) > 0;
}

/**
 * Refuses a move that would show the mover what is internal on the ticket. That tells them that
 * something is, but the move would tell them all of it.
 */
export async function checkMoveHidesInternal(
  tx: Database,
  ticketId: number,
  rights: { here: Rights; there: Rights },
): Promise<void> {
  if (rights.here.has("view internal") || !rights.there.has("view internal")) return;
  const notes = tx
    .select({ id: comments.id })
    .from(comments)
    .where(
      and(
        eq(comments.ticketId, ticketId),
        sql`(${comments.internal} or ${comments.publishedAfter} is not null)`,
      ),
    );
  // A project's own fields stay behind.
  const ofSite = tx
    .select({ id: fields.id })
    .from(fields)
    .where(and(fields.internal, isNull(fields.projectId)));
  const values = tx
    .select({ id: fieldValues.fieldId })
    .from(fieldValues)
    .where(and(eq(fieldValues.ticketId, ticketId), inArray(fieldValues.fieldId, ofSite)));
  // A cleared value and a purged note are still in the history.
  const lines = tx
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(
      and(
        eq(journalEntries.subjectType, "ticket"),
        eq(journalEntries.subjectId, ticketId),
        or(journalLines.internal, inArray(journalLines.fieldId, ofSite)),
      ),
    );
  const addresses = tx
    .select({ id: contacts.id })
    .from(contacts)
    .where(and(eq(contacts.ticketId, ticketId), isNotNull(contacts.email)));
  const hasAny = or(exists(notes), exists(values), exists(lines), exists(addresses));
  if (await tx.$count(tickets, and(eq(tickets.id, ticketId), hasAny))) {
    throw new Forbidden(
      "You need to see what is internal to this project to move the ticket there.",
    );
  }
}
