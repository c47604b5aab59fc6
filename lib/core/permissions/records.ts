import { type AnyColumn, type SQL, and, sql } from "drizzle-orm";
import { comments, posts, tickets, topics } from "@/db/schema";
import { commentAudience } from "./comments";
import { topicRestorableBy, topicVisibleTo } from "./topics";
import type { Viewer } from "./viewer";
import { inProjectOf, ticketRestorableBy, ticketVisibleTo } from "./visibility";

export interface RecordRule {
  /** The tables on which its conditions are asked. */
  from: SQL;
  id: AnyColumn;
  projectId: AnyColumn;
  visibleTo(viewer: Viewer): SQL;
  /** It is in the trash, and the viewer may take it out. */
  restorableBy(viewer: Viewer): SQL;
}

const ticket: RecordRule = {
  from: sql`${tickets}`,
  id: tickets.id,
  projectId: tickets.projectId,
  visibleTo: ticketVisibleTo,
  restorableBy: ticketRestorableBy,
};

const topic: RecordRule = {
  from: sql`${topics}`,
  id: topics.id,
  projectId: topics.projectId,
  visibleTo: topicVisibleTo,
  restorableBy: topicRestorableBy,
};

/** Who sees what people write. History, files and the trash all ask here. */
export const RECORD_RULES = {
  ticket,
  topic,
  comment: messagesIn(ticket, comments, comments.ticketId, commentAudience),
  post: messagesIn(topic, posts, posts.topicId),
};

/** A condition on `comments` joined to `tickets`. */
export const commentVisibleTo = RECORD_RULES.comment.visibleTo;

/** What history may show: a deleted record counts for those who may restore it. */
export function onRecordFor(viewer: Viewer, rule: RecordRule): SQL {
  return sql`(${rule.visibleTo(viewer)} or ${rule.restorableBy(viewer)})`;
}

/**
 * What `question` comes to for the record with this id, or null if there is none. A scalar
 * subquery: PostgreSQL might answer an `exists` by hashing every visible ticket.
 */
export function askOf(
  rule: Pick<RecordRule, "from" | "id">,
  id: AnyColumn | SQL | number,
  question: SQL,
): SQL {
  return sql`(select ${question} from ${rule.from} where ${rule.id} = ${id})`;
}

/**
 * A message is for those who see its thread and, if it has one, are in its `audience`. Once deleted,
 * it is only for its author and project admins among them.
 */
function messagesIn(
  thread: RecordRule,
  table: typeof comments | typeof posts,
  threadId: AnyColumn,
  audience?: (viewer: Viewer) => SQL | undefined,
): RecordRule {
  const inReach = (viewer: Viewer): SQL => and(thread.visibleTo(viewer), audience?.(viewer))!;
  return {
    from: sql`${table} join ${thread.from} on ${thread.id} = ${threadId}`,
    id: table.id,
    projectId: thread.projectId,
    visibleTo: (viewer) => sql`(${table.deletedAt} is null and ${inReach(viewer)})`,
    restorableBy: (viewer) => sql`(${table.deletedAt} is not null and ${inReach(viewer)}
      and (${table.authorId} = ${viewer.id} or ${inProjectOf(thread.projectId, viewer, "manage")}))`,
  };
}
