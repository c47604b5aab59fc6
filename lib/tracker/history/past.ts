import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, tickets, users } from "@/db/schema";
import { commentJournal } from "@/lib/tracker/comments/journal";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { NotFound } from "@/lib/platform/errors";
import type { ShownFile } from "@/lib/tracker/files/shown";
import type { Id } from "@/lib/platform/input/ids";
import {
  type JournalEntry,
  type Past,
  type PastMember,
  about,
  readEntries,
  replay,
} from "@/lib/core/journal";
import type { MessageView } from "@/lib/tracker/messages/queries";
import { type Actor, RECORD_RULES, onRecordFor } from "@/lib/core/permissions";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import type { Priority } from "@/lib/tracker/tickets/priorities";
import { type TicketDetails, getTicket } from "@/lib/tracker/tickets/queries";
import { forReader } from "./for-reader";
import { filesAt } from "./past-files";

/** A record under the name that it had then. The id is null for one that the reader may not see. */
interface Named {
  id: number | null;
  name: string;
}

type PastComment = Omit<MessageView, "threadId" | "updatedAt"> & { files: ShownFile[] };

export interface PastTicket extends Pick<
  TicketDetails,
  "id" | "title" | "description" | "dueOn" | "confidential" | "author" | "createdAt"
> {
  priority: Priority;
  state: Named;
  assignee: Named | null;
  project: Named | null;
  deleted: boolean;
  comments: PastComment[];
  files: ShownFile[];
  /** What else hung on it, by property, such as its tags. */
  members: Record<string, PastMember[]>;
  /** The last entry at that point, and the ids of its neighbours. */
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

  const {
    values,
    deleted,
    members: { comments: posted = [], files = [], ...members },
  } = replay(entries, entry.id);
  const attribute = <Field extends keyof TicketDetails>(field: Field): TicketDetails[Field] =>
    values[field] ? (values[field].value as TicketDetails[Field]) : ticket[field];
  const keptName = attribute("assigneeName");
  const assignee = named(values.assignee, ticket.assignee);

  return {
    id: ticket.id,
    author: ticket.author,
    createdAt: ticket.createdAt,
    title: attribute("title"),
    description: attribute("description"),
    priority: attribute("priority"),
    dueOn: attribute("dueOn"),
    confidential: attribute("confidential"),
    state: named(values.state, ticket.state)!,
    assignee: keptName ? { id: null, name: keptName } : assignee?.id ? assignee : null,
    project: named(values.project, ticket.project),
    deleted,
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
        onRecordFor(reader, RECORD_RULES.comment),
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

  const then = readable.map((comment) => {
    const its = entries.filter(({ subject }) => subject.id === comment.id);
    const upTo = posted.find(({ id }) => id === comment.id)!.entryId!;
    const { values, members } = replay(its, upTo);
    return { ...comment, text: String(values.text?.value), files: members.files ?? [] };
  });
  const pick = await filesAt(
    reader,
    then.flatMap(({ files }) => files),
  );
  return then.map((comment) => ({ ...comment, files: pick(comment.files) }));
}
