import { type SQL, and, eq, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { comments, cutTexts, postCutTexts, topics } from "@/db/schema";
import { type Actor, RECORD_RULES, inProjectOf, seesInternal } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import type { MessageKind } from "./kind";

/** Where each kind of message keeps its cut text, and the project that the mail was sent to. */
export const CUT_TEXTS = {
  comment: { table: cutTexts, messageId: cutTexts.commentId, projectId: cutTexts.projectId },
  post: { table: postCutTexts, messageId: postCutTexts.postId, projectId: topics.projectId },
};

/** The text that was cut from the mail that became this comment or post. */
export async function getCutText(actor: Actor, kind: MessageKind, id: Id): Promise<string> {
  const { table, messageId } = CUT_TEXTS[kind.type];
  const [cut] = await db()
    .select({ text: table.text })
    .from(table)
    .innerJoin(kind.table, eq(kind.table.id, messageId))
    .innerJoin(kind.thread.table, eq(kind.thread.table.id, kind.threadId))
    .where(and(eq(messageId, toId(id)), readableBy(actor, kind)));
  if (!cut) throw new NotFound("cut text");
  return cut.text;
}

/** The ids among these of the messages that have a cut text which the actor may read. */
export async function withCutTextAmong(
  actor: Actor,
  kind: MessageKind,
  ids: number[],
): Promise<Set<number>> {
  if (ids.length === 0) return new Set();
  const { table, messageId } = CUT_TEXTS[kind.type];
  const rows = await db()
    .select({ id: messageId })
    .from(table)
    .innerJoin(kind.table, eq(kind.table.id, messageId))
    .innerJoin(kind.thread.table, eq(kind.thread.table.id, kind.threadId))
    .where(and(isAmong(messageId, ids), readableBy(actor, kind)));
  return new Set(rows.map(({ id }) => id));
}

// A quotation can hold what the thread's other readers may not see. An outsider's holds nothing that
// the team may not, but it has addresses.
function readableBy(actor: Actor, { type, table }: MessageKind): SQL {
  const isSender = sql`${table.authorId} = ${actor.id}`;
  const manages = inProjectOf(CUT_TEXTS[type].projectId, actor, "manage");
  const own = or(isSender, manages)!;
  const allowed =
    type === "comment"
      ? sql`case when ${comments.contactId} is null then ${own} else ${seesInternal(actor)} end`
      : own;
  return and(RECORD_RULES[type].visibleTo(actor), actor.admin ? undefined : allowed)!;
}
