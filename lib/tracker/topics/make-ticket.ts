import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { createTicket } from "@/lib/tracker/tickets/create";
import { topicLinkJournal } from "./journal";
import { ticketsMadeFrom } from "./links";
import { lockVisibleTopic, projectOf } from "./records";

/**
 * Creates a ticket from a topic; `input` is the same as for `createTicket`. An earlier ticket from
 * this topic is a conflict only if the actor can see it, because a refusal would reveal a hidden
 * one.
 */
export const makeTicket = mutation(async (tx, actor, topicId: Id, input: unknown) => {
  const topic = await lockVisibleTopic(tx, actor, topicId);
  await authorize(tx, actor, "create tickets", projectOf(topic));
  const [existing] = await ticketsMadeFrom(actor, [topic.id], tx);
  if (existing) throw new Conflict(`Ticket #${existing.id} has already been made from this topic.`);

  const ticket = await createTicket.within(tx, actor, topic.projectId, input);
  await tx.journal.create(topicLinkJournal, { topicId: topic.id, ticketId: ticket.id });
  return ticket;
});
