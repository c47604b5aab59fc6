import { and, desc, eq } from "drizzle-orm";
import { comments, journalEntries } from "@/db/schema";
import { recordMail } from "@/lib/channels/inbound/record";
import { saveCutText } from "@/lib/channels/inbound/save-cut-text";
import { about } from "@/lib/core/journal";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { updateComment } from "@/lib/tracker/comments/update";
import { replaceFile } from "@/lib/tracker/files/replace";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { placeTicket } from "@/lib/tracker/placement/place";
import type { EmojiName } from "@/lib/tracker/reactions/emoji";
import { setReaction } from "@/lib/tracker/reactions/react";
import { addRelation } from "@/lib/tracker/relations/add";
import type { RELATION_KINDS } from "@/lib/tracker/relations/kinds";
import { taskDigest } from "@/lib/tracker/tasks/digest";
import { tickTask } from "@/lib/tracker/tasks/tick";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { purgeComment } from "@/lib/tracker/trash/purge";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { PEOPLE, type PersonKey } from "./people";
import { type TicketAction, claimUpload } from "./script";
import type { Stage } from "./stage";

export const trash: TicketAction = ({ tx }, actor, id) => deleteTicket.within(tx, actor, id);

export const restore: TicketAction = ({ tx }, actor, id) => restoreTicket.within(tx, actor, id);

export const watch: TicketAction = ({ tx }, actor, id) =>
  watchTicket.within(tx, actor, id, { watching: true });

/** Reacts to someone's last comment, or else to the description. */
export function react(emoji: EmojiName, commenter?: PersonKey): TicketAction {
  return async (stage, actor, id) => {
    const commentId =
      commenter && (await lastCommentBy(stage, stage.idOf("person", commenter), id));
    const target = { type: commentId ? "comment" : "ticket", id: commentId ?? id } as const;
    return setReaction.within(stage.tx, actor, target, { emoji, reacted: true });
  };
}

export function moveTo(project: string): TicketAction {
  return (stage, actor, id) =>
    moveTicket.within(stage.tx, actor, id, { projectId: stage.idOf("project", project) });
}

export function placeBefore(ticket: string): TicketAction {
  return (stage, actor, id) =>
    placeTicket.within(stage.tx, actor, id, { beforeId: stage.idOf("ticket", ticket) });
}

export function relate(kind: (typeof RELATION_KINDS)[number], ticket: string): TicketAction {
  return async (stage, actor, id) => {
    await stage.tx.journal.nextAction(actor);
    await addRelation.within(stage.tx, actor, id, { kind, ticketId: stage.idOf("ticket", ticket) });
  };
}

export function shareWith(guest: PersonKey): TicketAction {
  return (stage, actor, thingId) => {
    const holder = { userId: stage.idOf("person", guest) };
    const thing = { thingType: "ticket", thingId } as const;
    return setAccess.within(stage.tx, actor, thing, holder, { actions: ["view"] });
  };
}

export function tick(number: number): TicketAction {
  return async ({ tx }, actor, id) => {
    const digest = taskDigest((await lockVisibleTicket(tx, actor, id)).description);
    await tickTask.within(tx, actor, "ticket", id, number, { done: true, digest });
  };
}

export function erase(secret: string): TicketAction {
  return ({ tx }, actor, id) => eraseSecret.within(tx, actor, id, { secret });
}

export const revertLastChange: TicketAction = async ({ tx }, actor, id) => {
  const [last] = await tx
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .where(about(ticketJournal, id))
    .orderBy(desc(journalEntries.id))
    .limit(1);
  await revertEntry.within(tx, actor, last!.id);
};

export function editComment(text: string): TicketAction {
  return async (stage, actor, id) =>
    updateComment.within(stage.tx, actor, await lastCommentBy(stage, actor.id!, id), { text });
}

export const deleteOwnComment: TicketAction = async (stage, actor, id) =>
  deleteComment.within(stage.tx, actor, await lastCommentBy(stage, actor.id!, id));

export function purgeCommentBy(author: PersonKey): TicketAction {
  return async (stage, actor, id) =>
    purgeComment.within(
      stage.tx,
      actor,
      await lastCommentBy(stage, stage.idOf("person", author), id),
    );
}

export function replaceUpload(old: string, next: string): TicketAction {
  return async (stage, actor) =>
    replaceFile.within(stage.tx, actor, stage.idOf("upload", old), {
      fileId: await claimUpload(stage, actor, next),
    });
}

/**
 * Does what `receiveMail` does after checking the reply token, which it could not check inside this
 * transaction.
 */
export function replyByMail(
  from: PersonKey,
  subject: string,
  text: string,
  cut: string,
): TicketAction {
  return async ({ tx }, actor, ticketId) => {
    const { name, email } = PEOPLE[from];
    const head = `From: ${name} <${email}>\r\nSubject: ${subject}\r\nContent-Type: text/plain; charset=utf-8`;
    const original = Buffer.from(`${head}\r\n\r\n${text}\r\n\r\n${cut}\r\n`);
    const { id: commentId } = await createComment.within(tx, actor, ticketId, { text });
    await saveCutText(tx, { commentId, ticketId }, cut);
    await recordMail(
      tx,
      { way: "imap", sender: email, subject, original },
      { ticketId, commentId },
    );
  };
}

async function lastCommentBy({ tx }: Stage, authorId: number, ticketId: number): Promise<number> {
  const [last] = await tx
    .select({ id: comments.id })
    .from(comments)
    .where(and(eq(comments.ticketId, ticketId), eq(comments.authorId, authorId)))
    .orderBy(desc(comments.id))
    .limit(1);
  return last!.id;
}
