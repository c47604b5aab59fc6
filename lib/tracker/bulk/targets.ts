import { type Person, peopleToPick } from "@/lib/accounts/users/queries";
import type { Actor } from "@/lib/core/permissions";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type StateSummary, knownStates } from "@/lib/tracker/states/queries";
import { type TicketRow, ticketRows } from "@/lib/tracker/tickets/list";
import { mayChange, selectableAmong } from "@/lib/tracker/tickets/offers";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { visibleTickets } from "@/lib/tracker/tickets/steps";
import { mergedByName } from "@/lib/tracker/workflows/counterpart";
import { type FieldOffer, fieldOffers } from "./offers";

export interface TargetChoices {
  /** Those of the tickets that the actor may see. */
  tickets: TicketRow[];
  /** Their project, if they share one. */
  projectId?: number;
  /** The keys of the fields that the actor may change on at least one. Each is still checked. */
  editable: string[];
  /** `whyNot` is set on a state that none of the tickets may enter. */
  states: (StateSummary & { whyNot?: string })[];
  /** The actor, if they can be chosen there. */
  me?: Person;
  /** The optional and the custom fields, if they were asked for. */
  offers: FieldOffer[];
}

/** What the menus that change these tickets need to know. */
export async function targetChoices(
  actor: Actor,
  ids: number[],
  withOffers = false,
): Promise<TargetChoices> {
  const visible = await visibleTickets(actor, ids);
  const tickets = await ticketRows(
    actor,
    visible.map(({ id }) => id),
  );
  const projectIds = new Set(tickets.map(({ projectId }) => projectId));
  const projectId = projectIds.size === 1 ? tickets[0]!.projectId : undefined;
  // Tickets that agree in these give the same choices, so one of each kind is read.
  const kindOf = (ticket: TicketRow): string => {
    const own = visible.find(({ id }) => id === ticket.id)!.authorId === actor.id;
    return [ticket.projectId, ticket.confidential, own && ticket.state.id].join();
  };
  const kinds = new Map(tickets.map((ticket) => [kindOf(ticket), ticket.id]));
  const [samples, lists, [me]] = await Promise.all([
    Promise.all([...kinds.values()].map((id) => getTicket(actor, id))),
    Promise.all([...projectIds].map(async (id) => [id, await knownStates(actor, id)] as const)),
    peopleToPick(actor, projectId, "", [actor.id ?? 0]),
  ]);
  const offered = tickets.flatMap((ticket) => {
    const sample = samples.find(({ id }) => id === kinds.get(kindOf(ticket)))!;
    const [, known] = lists.find(([id]) => id === ticket.projectId)!;
    return (
      selectableAmong(known, { ...sample, ...visible.find(({ id }) => id === ticket.id) }) ?? []
    );
  });
  const [first = [], ...others] = lists.map(([, known]) =>
    known.filter((state) => state.used && offered.some(({ id }) => id === state.id)),
  );
  const states = mergedByName(first, others.flat()).map((state) => {
    const reasons = offered.filter(({ id }) => state.ids.includes(id)).map(({ whyNot }) => whyNot);
    return { ...state, whyNot: reasons.every(Boolean) ? reasons[0] : undefined };
  });
  const editable = TICKET_FIELDS.filter((field) =>
    samples.some((ticket) => mayChange(field, ticket)),
  ).map(({ key }) => key);
  const offers = withOffers ? await fieldOffers(actor, ids, samples) : [];
  return { tickets, projectId, editable, states, me, offers };
}
