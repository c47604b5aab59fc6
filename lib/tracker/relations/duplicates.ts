import type { TicketRelation } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import type { Link } from "./kinds";
import { deleteLink, insertLink, onlyLink } from "./records";
import { carryWatchers, dropCarriedWatchers } from "./watchers";

/** Points a duplicate to its one original. A hidden original reads as none, and so is replaced. */
export async function linkDuplicate(tx: Tx, actor: Actor, link: Link): Promise<TicketRelation> {
  const present = await onlyLink(tx, actor, link.fromId, "duplicates");
  if (present?.visible)
    throw new Invalid({ ticketId: [`#${link.fromId} already duplicates #${present.toId}`] });
  if (present) await unlinkDuplicate(tx, present);
  const stored = await insertLink(tx, link);
  await carryWatchers(tx, link);
  return stored;
}

export async function unlinkDuplicate(tx: Tx, link: Link): Promise<void> {
  await deleteLink(tx, link);
  await dropCarriedWatchers(tx, link);
}
