import type { Database } from "@/db/client";
import type { Ticket } from "@/db/schema";
import { type Actor, type Rights, statesForAuthor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { type StateColumns, enterState } from "@/lib/tracker/tickets/state";

/**
 * Enters the first of these states that the actor's rights and the project's transitions allow the
 * ticket. If they allow none, it throws the refusal of the first. `undoesOwn` needs no transition.
 */
export async function enterFirstAllowed(
  tx: Database,
  actor: Actor,
  rights: Rights,
  ticket: Pick<Ticket, "id" | "projectId" | "stateId" | "typeId" | "authorId" | "assigneeId">,
  states: { id: number }[],
  { undoesOwn = false } = {},
): Promise<StateColumns> {
  const { projectId, stateId: from, typeId, authorId, assigneeId } = ticket;
  const attempt = undoesOwn ? "exempt" : { actor, rights, typeIds: [typeId], authorId, assigneeId };
  const asAuthor = await statesForAuthor(tx, rights, ticket);
  let refusal: Forbidden | undefined;
  for (const { id: to } of states) {
    try {
      return await enterState(tx, rights, { projectId, from, to, asAuthor, attempt });
    } catch (error) {
      if (!(error instanceof Forbidden)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? new Forbidden("Its project has no closed state.");
}
