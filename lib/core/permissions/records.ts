import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { comments, posts, tickets, topics } from "@/db/schema";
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
  comment: messagesIn(ticket, comments, comments.ticketId),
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
export function askOf(rule: RecordRule, id: AnyColumn | SQL | number, question: SQL): SQL {
  return sql`(select ${question} from ${rule.from} where ${rule.id} = ${id})`;
}

/** A message is as visible as its thread. Once deleted, it is for its author and project admins. */
function messagesIn(
  thread: RecordRule,
  table: typeof comments | typeof posts,
  threadId: AnyColumn,
): RecordRule {
  return {
    from: sql`${table} join ${thread.from} on ${thread.id} = ${threadId}`,
    id: table.id,
    projectId: thread.projectId,
    visibleTo: (viewer) => sql`(${table.deletedAt} is null and ${thread.visibleTo(viewer)})`,
    restorableBy: (viewer) => sql`(${table.deletedAt} is not null and ${thread.visibleTo(viewer)}
      and (${table.authorId} = ${viewer.id} or ${inProjectOf(thread.projectId, viewer, "manage")}))`,
  };
}
