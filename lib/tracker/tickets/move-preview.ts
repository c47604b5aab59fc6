import { and } from "drizzle-orm";
import { db } from "@/db/client";
import { type Actor, authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { excerpt } from "@/lib/platform/text/clean";
import { appliesTo } from "@/lib/tracker/fields/field";
import { textOf } from "@/lib/tracker/fields/text";
import { filledOn, readSlots, usedIn } from "@/lib/tracker/fields/values/slots";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { sameName } from "@/lib/tracker/workflows/counterpart";
import { clearedByMove, planMove } from "./move-values";
import { getTicket } from "./queries";
import { stateAfterMove } from "./state";

type Loss = { label: string; text: string };

export interface MovePreview {
  /** The values that the actor sees now, and that the ticket will not show there. */
  values: Loss[];
  /** The name of the ticket's type, if the destination has no such type. */
  type: string | null;
  /** The milestone and the estimate, if it loses them. Only reverting the move brings them back. */
  cleared?: Loss[];
  /** If it has a requester or people in copy: what the move means for the mail that they get. */
  mail?: "stops" | "starts" | "from another desk";
  /** The names of its state now and there, if they differ. */
  state: { from: string; to: string } | null;
}

/** What will not apply to a ticket once `moveTicket` has taken it to this project. */
export async function movePreview(actor: Actor, ticketId: Id, projectId: Id): Promise<MovePreview> {
  const ticket = await getTicket(actor, ticketId);
  requireRight(ticket.rights, "edit tickets");
  const destination = await getStoredProject(actor, projectId);
  await authorize(db(), actor, "create tickets", { id: destination.id });
  if (destination.id === ticket.projectId) return { values: [], type: null, state: null };

  const [{ typeId, people }, slots, state] = await Promise.all([
    planMove(db(), ticket, destination.id),
    readSlots(db(), ticket.id, and(usedIn(destination.id), filledOn(ticket.id))),
    stateAfterMove(db(), ticket, destination.id),
  ]);
  const kept = new Set(
    slots.flatMap(({ field }) =>
      appliesTo(field, { projectId: destination.id, typeId }) ? field.custom.id : [],
    ),
  );
  for (const { field, next } of people) if (next.value === null) kept.delete(field.custom.id);
  const cleared = clearedByMove(ticket, destination).map((field) => ({
    label: field.label,
    text: textOf(field, ticket),
  }));
  const mail =
    ticket.hasContacts && mailAfterMove(ticket.project?.publicAddress, destination.publicAddress);
  return {
    ...(cleared.length > 0 && { cleared }),
    ...(mail && { mail }),
    values: ticket.customFields
      .filter(({ custom }) => !kept.has(custom.id))
      .map((field) => {
        const text = textOf(field, ticket);
        const plain = field.kind === "long_text" ? withoutMarkup(text) : text;
        return { label: field.label, text: excerpt(plain, 100) };
      }),
    type: typeId === null ? (ticket.type?.name ?? null) : null,
    state: sameName(state, ticket.state) ? null : { from: ticket.state.name, to: state.name },
  };
}

function mailAfterMove(here: string | null | undefined, there: string | null): MovePreview["mail"] {
  if (there) return here ? "from another desk" : "starts";
  return here ? "stops" : undefined;
}
