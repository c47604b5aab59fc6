import { type SQL, and, desc, eq, getTableColumns, isNull, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type BlobRow, blobs, comments, desks, files, states, tickets, users } from "@/db/schema";
import { commentIsPublic } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { paging } from "@/lib/platform/input/paging";
import { contactByToken } from "@/lib/tracker/contacts/tokens";
import { findVariant } from "@/lib/tracker/files/content";
import { type FileView, selectFiles } from "@/lib/tracker/files/queries";

export const MESSAGES_PER_PAGE = 20;

/** All that a contact's link shows. */
export interface Conversation {
  deskName: string | null;
  id: number;
  title: string;
  closed: boolean;
  opening: Message;
  /** One page of the public comments, oldest first. Page 1 has the latest. */
  messages: (Message & { id: number })[];
  page: number;
  /** How many comments come before this page's. */
  earlier: number;
}

export interface Message {
  author: string | null;
  /** An outsider chooses their own name, so it must not pass for a member's. */
  from: "reader" | "outsider" | "desk";
  at: Date;
  text: string;
  files: Pick<FileView, "id" | "name" | "size" | "contentType" | "variants">[];
}

/** Undefined alike for a link that is wrong or ended, a removed person and a deleted ticket. */
export async function conversationOf(
  token: unknown,
  wantedPage?: unknown,
): Promise<Conversation | undefined> {
  const reader = await contactByToken(db(), token, "contact link");
  if (!reader) return undefined;
  const [ticket] = await db()
    .select({
      deskName: desks.name,
      id: tickets.id,
      title: tickets.title,
      closed: states.closed,
      total: db().$count(comments, publicOn(reader.ticketId)),
      opening: {
        at: tickets.createdAt,
        text: tickets.description,
        contactId: tickets.contactId,
        author: sql<string | null>`coalesce(${users.name}, ${tickets.authorName})`,
      },
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(desks, eq(desks.id, tickets.projectId))
    .leftJoin(users, eq(users.id, tickets.authorId))
    .where(eq(tickets.id, reader.ticketId));
  if (!ticket) return undefined;

  const { total, opening, ...heading } = ticket;
  const { page, offset } = paging(wantedPage, total, MESSAGES_PER_PAGE);
  const latestFirst = await db()
    .select({
      id: comments.id,
      at: comments.createdAt,
      text: comments.text,
      contactId: comments.contactId,
      author: sql<string | null>`coalesce(${users.name}, ${comments.authorName})`,
    })
    .from(comments)
    .leftJoin(users, eq(users.id, comments.authorId))
    .where(publicOn(ticket.id))
    .orderBy(desc(comments.id))
    .limit(MESSAGES_PER_PAGE)
    .offset(offset);
  const [ofTicket, ofComments] = await Promise.all([
    selectFiles(and(isLive, onTicket(ticket.id))),
    selectFiles(
      and(
        isLive,
        eq(files.parentType, "comment"),
        isAmong(
          files.parentId,
          latestFirst.map(({ id }) => id),
        ),
      ),
    ),
  ]);

  const messageOf = (
    { author, at, text, contactId }: typeof opening,
    attached: FileView[],
  ): Message => ({
    author,
    from: contactId === null ? "desk" : contactId === reader.id ? "reader" : "outsider",
    at,
    text,
    files: attached.map(({ id, name, size, contentType, variants }) => ({
      id,
      name,
      size,
      contentType,
      variants,
    })),
  });
  return {
    ...heading,
    opening: messageOf(opening, ofTicket),
    messages: latestFirst.toReversed().map((comment) => ({
      id: comment.id,
      ...messageOf(
        comment,
        ofComments.filter(({ parentId }) => parentId === comment.id),
      ),
    })),
    page,
    earlier: Math.max(0, total - offset - latestFirst.length),
  };
}

/** The present content of a file in the conversation, or of one of its previews. */
export async function conversationFile(
  token: unknown,
  fileId: Id,
  variant?: string | null,
): Promise<BlobRow> {
  const reader = await contactByToken(db(), token, "contact link");
  if (!reader) throw new NotFound("file");
  const onComment = sql`${files.parentType} = 'comment' and exists (select from ${comments}
    where ${comments.id} = ${files.parentId} and ${publicOn(reader.ticketId)})`;
  const [original] = await db()
    .select(getTableColumns(blobs))
    .from(files)
    .innerJoin(blobs, eq(blobs.fileId, files.id))
    .where(
      and(eq(files.id, toId(fileId)), isLive, or(onTicket(reader.ticketId), sql`(${onComment})`)),
    );
  const blob = original && variant ? await findVariant(original, variant) : original;
  if (!blob) throw new NotFound("file");
  return blob;
}

const isLive = and(isNull(files.deletedAt), eq(blobs.revision, files.revision));

function publicOn(ticketId: number): SQL {
  return and(eq(comments.ticketId, ticketId), commentIsPublic)!;
}

function onTicket(ticketId: number): SQL {
  return and(eq(files.parentType, "ticket"), eq(files.parentId, ticketId))!;
}
