import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Actor, RECORD_RULES, type Thing, authorizeOwner } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import type { MessageKind } from "./kind";

type Message = MessageKind["table"]["$inferSelect"];

interface LockedMessage {
  message: Message;
  threadId: number;
  /** The project or ticket on which the actor's rights are checked. */
  thing: Thing;
}

/** Locks the thread, as every change to it does, and only then reads the message. */
export async function lockMessage(
  tx: Database,
  actor: Actor,
  { type, table, threadId, thread }: MessageKind,
  messageId: Id,
  rule = RECORD_RULES[type].visibleTo(actor),
): Promise<LockedMessage> {
  const byId = eq(table.id, toId(messageId));
  const messageThreadId = tx.select({ id: threadId }).from(table).where(byId);
  const [locked] = await tx
    .select()
    .from(thread.table)
    .where(and(eq(thread.table.id, messageThreadId), RECORD_RULES[thread.type].visibleTo(actor)))
    .for("no key update");

  const [row] = await tx
    .select({ message: table })
    .from(table)
    .innerJoin(thread.table, eq(thread.table.id, threadId))
    .where(and(byId, rule));
  if (!locked || !row) throw new NotFound(type);
  return { message: row.message as Message, threadId: locked.id, thing: thread.thing(locked) };
}

export function authorizeEditing(actor: Actor, { type }: MessageKind, message: Message): void {
  authorizeOwner(actor, message.authorId, `You can only edit your own ${type}s.`);
}
