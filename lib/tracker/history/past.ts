import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, tickets, users } from "@/db/schema";
import {
  type JournalEntry,
  type Past,
  type PastMember,
  about,
  readEntries,
  replay,
} from "@/lib/core/journal";
import { type Actor, RECORD_RULES, historyVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { commentJournal } from "@/lib/tracker/comments/journal";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { TICKET_FIELDS, type TicketValues } from "@/lib/tracker/fields/built-in";
import type { ShownFile } from "@/lib/tracker/files/shown";
import type { MessageView } from "@/lib/tracker/messages/queries";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { type TicketDetails, getTicket } from "@/lib/tracker/tickets/queries";
import { forReader } from "./for-reader";
import { type PastValuesOf, pastValues } from "./past-fields";
import { filesAt } from "./past-files";

/** A record under the name that it had then. The id is null for one that the reader may not see. */
interface Named {
  id: number | null;
  name: string;
}

type PastComment = Omit<MessageView, "threadId" | "updatedAt"> & { files: ShownFile[] };

export interface PastTicket
  extends Pick<TicketDetails, "id" | "author" | "createdAt">, PastValuesOf<TicketValues> {
  project: Named | null;
  deleted: boolean;
  comments: PastComment[];
  files: ShownFile[];
  /** The other records that belonged to the ticket, by property. */
  members: Record<string, PastMember[]>;
  /** The last entry at that point. `earlier` and `later` are the ids of its neighbours. */
  entry: JournalEntry;
  earlier?: number;
  later?: number;
}

/** A ticket as it was just after an entry, or at a time. Read under today's rights. */
export async function ticketAt(
  reader: Actor,
  ticketId: Id,
  point: { entryId: number } | { time: Date },
): Promise<PastTicket> {
  const ticket = await getTicket(reader, ticketId);
  const entries = await forReader(reader, await readEntries(db(), about(ticketJournal, ticket.id)));
  const index = entries.findLastIndex((entry) =>
    "time" in point ? entry.createdAt <= point.time : entry.id <= point.entryId,
  );
  const entry = entries[index];
  if (!entry) throw new NotFound("ticket");

  const past = replay(entries, entry.id);
  const { comments: posted = [], files = [], ...members } = past.members;

  return {
    ...(pastValues(TICKET_FIELDS, past, ticket) as PastValuesOf<TicketValues>),
    id: ticket.id,
    author: ticket.author,
    createdAt: ticket.createdAt,
    project: named(past.values.project, ticket.project),
    deleted: past.deleted,
    comments: await commentsAt(reader, posted),
    files: (await filesAt(reader, files))(files),
    members,
    entry,
    earlier: entries[index - 1]?.id,
    later: entries[index + 1]?.id,
  };
}

function named(past: Past["values"][string] | undefined, present: Named | null): Named | null {
  if (!past) return present;
  return past.label === null ? null : { id: past.value as number | null, name: past.label };
}

async function commentsAt(reader: Actor, posted: PastMember[]): Promise<PastComment[]> {
  const readable = await db()
    .select({
      id: comments.id,
      createdAt: comments.createdAt,
      ...COMMENT.shown,
    })
    .from(comments)
    .innerJoin(tickets, eq(tickets.id, comments.ticketId))
    .leftJoin(users, eq(users.id, comments.authorId))
    .where(
      and(
        inArray(
          comments.id,
          posted.map(({ id }) => id),
        ),
        historyVisibleTo(reader, RECORD_RULES.comment),
      ),
    )
    .orderBy(comments.id);
  const entries = await readEntries(
    db(),
    about(
      commentJournal,
      readable.map(({ id }) => id),
    ),
  );

  const pastComments = readable.map((comment) => {
    const history = entries.filter(({ subject }) => subject.id === comment.id);
    const upTo = posted.find(({ id }) => id === comment.id)!.entryId!;
    const { values, members } = replay(history, upTo);
    return { ...comment, text: String(values.text?.value), files: members.files ?? [] };
  });
  const pickFiles = await filesAt(
    reader,
    pastComments.flatMap(({ files }) => files),
  );
  return pastComments.map((comment) => ({ ...comment, files: pickFiles(comment.files) }));
}
