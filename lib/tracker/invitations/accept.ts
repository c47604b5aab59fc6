import { type SQL, and, eq } from "drizzle-orm";
import { invitations } from "@/db/schema";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { lockOwnAccount } from "@/lib/accounts/users/records";
import { type Tx, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Forbidden, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { hasToken } from "./links";
import { addressedTo } from "./offers";
import type { Target } from "./records";
import { redeem } from "./redeem";

/** Accepts an invitation from the list in the app. */
export const acceptInvitation = mutation(async (tx, actor, invitationId: Id) =>
  accept(tx, actor, await ownInvitation(tx, actor, invitationId)),
);

/**
 * Accepts through the mailed or the copied link. The actor's account must have the invited address.
 */
export const acceptInvitationLink = mutation((tx, actor, token: unknown) =>
  accept(tx, actor, hasToken(token)),
);

export const declineInvitation = mutation(async (tx, actor, invitationId: Id) => {
  await tx.journal.destroy(invitationJournal, await ownInvitation(tx, actor, invitationId));
});

async function accept(tx: Tx, actor: Actor, selected: SQL): Promise<Target> {
  const { target } = await redeem(tx, selected, async ({ email }) => {
    const user = await lockOwnAccount(tx, actor);
    if (user.email !== email)
      throw new Forbidden("You cannot accept an invitation to another address.");
    return user.id;
  });
  return target;
}

async function ownInvitation(tx: Tx, actor: Actor, invitationId: Id): Promise<SQL> {
  const where = and(eq(invitations.id, toId(invitationId)), addressedTo(actor))!;
  if ((await tx.$count(invitations, where)) === 0) throw new NotFound("invitation");
  return where;
}
