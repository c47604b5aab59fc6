import { type AnyColumn, type SQL, and, sql } from "drizzle-orm";
import { comments, posts, tickets, topics } from "@/db/schema";
import { commentAudience } from "./comments";
import { topicRestorableBy, topicVisibleTo } from "./topics";
import type { Viewer } from "./viewer";
import { inProjectOf, ticketRestorableBy, ticketVisibleTo } from "./visibility";

export interface RecordRule {
  /** The FROM clause that the rule's conditions need. */
  from: SQL;
  id: AnyColumn;
  projectId: AnyColumn;
  visibleTo(viewer: Viewer): SQL;
  /** The record is in the trash, and the viewer may restore it. */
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

/** Who sees each kind of thread and message. History, files and the trash all use these rules. */
export const RECORD_RULES = {
  ticket,
  topic,
  comment: messagesIn(ticket, comments, comments.ticketId, commentAudience),
  post: messagesIn(topic, posts, posts.topicId),
};

/** A condition on `comments` joined to `tickets`. */
export const commentVisibleTo = RECORD_RULES.comment.visibleTo;

/** History may show the record to the viewer: they see it, or it is deleted and they may restore it. */
export function historyVisibleTo(viewer: Viewer, rule: RecordRule): SQL {
  return sql`(${rule.visibleTo(viewer)} or ${rule.restorableBy(viewer)})`;
}

/**
 * Evaluates `expression` on the record with this id, or gives null if there is none. It is a scalar
 * subquery, because PostgreSQL might answer an `exists` by hashing every visible ticket.
 */
export function evaluateOn(
  rule: Pick<RecordRule, "from" | "id">,
  id: AnyColumn | SQL | number,
  expression: SQL,
): SQL {
  return sql`(select ${expression} from ${rule.from} where ${rule.id} = ${id})`;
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
