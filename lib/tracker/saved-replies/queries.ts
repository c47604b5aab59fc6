import { and, desc, eq, isNotNull, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type SavedReply, contacts, desks, savedReplies, tickets } from "@/db/schema";
import { type Actor, authorize, requireRight, savedReplyKnownTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { fillIn } from "./fill";
import { liveRepliesOf } from "./records";

export type FilledReply = Pick<SavedReply, "id" | "name" | "text">;

const MAX_DELETED_SHOWN = 20;

export async function getSavedReply(actor: Actor, replyId: Id): Promise<SavedReply> {
  const { id, deletedAt } = savedReplies;
  const [reply] = await db()
    .select()
    .from(savedReplies)
    .where(and(eq(id, toId(replyId)), isNull(deletedAt), savedReplyKnownTo(actor)));
  if (!reply) throw new NotFound("saved reply");
  return reply;
}

export async function sliceSavedReplies(
  actor: Actor,
  projectId: Id,
  slice: Slice,
): Promise<Sliced<SavedReply>> {
  const project = await getStoredProject(actor, projectId);
  await authorize(db(), actor, "view internal", project);
  return readSlice(slice, byName(actor, project.id), () =>
    db().$count(savedReplies, liveRepliesOf(project.id)),
  );
}

/** A project's saved replies by name, and the last few that were deleted. */
export async function listSavedReplies(
  actor: Actor,
  projectId: number,
): Promise<{ replies: SavedReply[]; deleted: Pick<SavedReply, "id" | "name">[] }> {
  const { id, name, deletedAt } = savedReplies;
  const [replies, deleted] = await Promise.all([
    byName(actor, projectId),
    db()
      .select({ id, name })
      .from(savedReplies)
      .where(
        and(eq(savedReplies.projectId, projectId), isNotNull(deletedAt), savedReplyKnownTo(actor)),
      )
      .orderBy(desc(deletedAt), desc(id))
      .limit(MAX_DELETED_SHOWN),
  ]);
  return { replies, deleted };
}

/** The saved replies of a ticket's project, filled in for that ticket and this writer. */
export async function repliesFor(
  writer: Actor & { name: string },
  ticketId: Id,
): Promise<FilledReply[]> {
  const ticket = await getTicket(writer, ticketId);
  requireRight(ticket.rights, "view internal");
  const [replies, [names]] = await Promise.all([
    byName(writer, ticket.projectId),
    db()
      .select({ requester: contacts.name, desk: desks.name })
      .from(tickets)
      .leftJoin(contacts, eq(contacts.id, tickets.requesterId))
      .leftJoin(desks, eq(desks.id, tickets.projectId))
      .where(eq(tickets.id, ticket.id)),
  ]);
  if (!names) throw new NotFound("ticket");
  const facts = { ...names, ticketId: ticket.id, writer: writer.name };
  return replies.map(({ id, name, text }) => ({ id, name, text: fillIn(text, facts) }));
}

function byName(actor: Actor, projectId: number) {
  return db()
    .select()
    .from(savedReplies)
    .where(and(liveRepliesOf(projectId), savedReplyKnownTo(actor)))
    .orderBy(sql`lower(${savedReplies.name})`, savedReplies.id);
}
