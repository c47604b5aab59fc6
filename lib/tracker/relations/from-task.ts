import { mutation } from "@/lib/core/mutation";
import { Conflict, NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { wordsOfTask } from "@/lib/platform/markdown/tasks";
import { excerpt } from "@/lib/platform/text/clean";
import { ticketField } from "@/lib/tracker/fields/built-in";
import { tickInput } from "@/lib/tracker/tasks/input";
import { findTask, lockForEditing } from "@/lib/tracker/tasks/records";
import { createTicket } from "@/lib/tracker/tickets/create";
import { ticketFields } from "@/lib/tracker/tickets/input";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { lockLinks } from "./locks";
import { undoable } from "./undoable";

export const subTicketInput = ticketFields
  .pick({ type: true, typeId: true, fields: true })
  .extend({ digest: tickInput.shape.digest });

/**
 * Makes a sub-ticket from a task, counted from 1, of a ticket's description or of a comment on it. The
 * sub-ticket gets the task's words, and its number takes their place.
 */
export const makeSubTicket = mutation(
  async (tx, actor, type: "ticket" | "comment", id: Id, number: Id, input: unknown) => {
    if (type !== "ticket" && type !== "comment") throw new NotFound("item");
    await lockLinks(tx);
    const { text, save, threadId, internal } = await lockForEditing(tx, actor, type, id);
    const { digest, ...values } = parse(subTicketInput, input);
    const words = wordsOfTask(text, findTask(text, number, digest));
    if (internal)
      throw new Conflict("A sub-ticket would show this task to those who cannot read the note.");
    if (/^#\d+$/.test(words.source)) throw new Conflict("This task is a ticket already.");

    const { id: parentId, projectId, confidential } = await lockVisibleTicket(tx, actor, threadId);
    const title = excerpt(words.plain, ticketField("title").maxLength - 1);
    // Links, formatting and whatever does not fit in a title are kept in the description.
    const description = words.source === title ? "" : words.source;
    const ticket = { ...values, title, description, confidential, parentId };
    const child = await createTicket.within(tx, actor, projectId, ticket, {
      anyLength: true,
      inheritsMilestone: true,
    });
    await save(`${text.slice(0, words.start)}#${child.id}${text.slice(words.end)}`);
    return { id: child.id, projectId, ...(await undoable(tx, child.id)) };
  },
);
