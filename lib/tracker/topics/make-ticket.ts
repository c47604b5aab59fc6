import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import { createTicket } from "@/lib/tracker/tickets/create";
import { topicLinkJournal } from "./journal";
import { ticketsMadeFrom } from "./links";
import { lockVisibleTopic, projectOf } from "./records";

/** `input` is a new ticket's. One that the actor cannot see is no obstacle: a refusal would reveal it. */
export const makeTicket = mutation(async (tx, actor, topicId: Id, input: unknown) => {
  const topic = await lockVisibleTopic(tx, actor, topicId);
  await authorize(tx, actor, "create tickets", projectOf(topic));
  const [made] = await ticketsMadeFrom(actor, [topic.id], tx);
  if (made) throw new Conflict(`Ticket #${made.id} has already been made from this topic.`);

  const ticket = await createTicket.within(tx, actor, topic.projectId, input);
  await tx.journal.create(topicLinkJournal, { topicId: topic.id, ticketId: ticket.id });
  return ticket;
});
