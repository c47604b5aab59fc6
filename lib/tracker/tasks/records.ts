import type { Tx } from "@/lib/core/mutation";
import { type Actor, rightsOn } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Task, tasksIn } from "@/lib/platform/markdown/tasks";
import type { MessageType } from "@/lib/tracker/messages/kind";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { authorizeEditing, lockMessage } from "@/lib/tracker/messages/records";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { fieldsIn, requireFieldRights } from "@/lib/tracker/tickets/set-fields";
import { taskDigest } from "./digest";

/** What has a text: a ticket its description, a comment or a post its own. */
export type TextType = "ticket" | MessageType;

interface LockedText {
  text: string;
  /** The id of its ticket or topic. */
  threadId: number;
  /** Whether it is an internal note. */
  internal: boolean;
  save(this: void, text: string): Promise<unknown>;
}

export async function lockForEditing(
  tx: Tx,
  actor: Actor,
  type: TextType,
  id: Id,
): Promise<LockedText> {
  if (type === "ticket") {
    const ticket = await lockVisibleTicket(tx, actor, id);
    const fields = fieldsIn({ description: ticket.description });
    requireFieldRights(await rightsOn(tx, actor, ticket), "change", fields, ticket);
    return {
      text: ticket.description,
      threadId: ticket.id,
      internal: false,
      save: (description) => tx.journal.update(ticketJournal, ticket.id, { description }),
    };
  }
  const kind = messageKind(type);
  if (!kind) throw new NotFound("item");
  const { message, threadId } = await lockMessage(tx, actor, kind, id);
  authorizeEditing(actor, kind, message);
  return {
    text: message.text,
    threadId,
    internal: "internal" in message && message.internal,
    save: (text) => tx.journal.update(kind.journal, message.id, { text }),
  };
}

/** A text's task, counted from 1, if the text is still the one that `digest` stands for. */
export function findTask(text: string, number: Id, digest: string): Task {
  if (digest !== taskDigest(text)) {
    throw new Conflict("The text has been edited since you read it, so no task was changed.");
  }
  const task = tasksIn(text)[toId(number) - 1];
  if (!task) throw new NotFound("task");
  return task;
}
