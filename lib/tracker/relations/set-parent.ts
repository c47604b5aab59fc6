import { type Tx, mutation } from "@/lib/core/mutation";
import { type Actor, type Rights, authorize, requireRight } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { parentInput } from "./input";
import { lockEnds, lockLinksFor } from "./locks";
import { deleteLink, insertLink, onlyLink } from "./records";
import { type Undoable, undoable } from "./undoable";

/** Makes a ticket a sub-ticket of another or, with null, of none. It changes only the child. */
export const setParent = mutation(
  async (tx, actor, ticketId: Id, input: unknown): Promise<Undoable> => {
    await lockLinksFor(tx, actor, ticketId, input);
    const ticket = await lockVisibleTicket(tx, actor, ticketId);
    const rights = await authorize(tx, actor, "edit tickets", ticket);
    await changeParent(tx, actor, rights, ticket.id, parse(parentInput, input).parentId);
    return undoable(tx, ticket.id);
  },
);

/**
 * The body of `setParent`, for the verbs that take a parent among other fields. A hidden parent reads
 * as none: null leaves it alone, and another parent replaces it.
 */
export async function changeParent(
  tx: Tx,
  actor: Actor,
  rights: Rights,
  ticketId: number,
  parentId: number | null,
): Promise<void> {
  const ends = await lockEnds(tx, actor, [ticketId, parentId ?? ticketId]);
  const present = await onlyLink(tx, actor, ticketId, "child_of");
  if (parentId === (present?.visible ? present.toId : null)) return;

  requireRight(rights, "edit tickets");
  if (parentId !== null && !ends.some(({ id }) => id === parentId))
    throw new Invalid({ parentId: ["does not exist"] });
  if (present) await deleteLink(tx, present);
  if (parentId !== null)
    await insertLink(tx, { fromId: ticketId, kind: "child_of", toId: parentId });
}
