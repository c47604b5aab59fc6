import { type SQL, and, eq } from "drizzle-orm";
import { type Invitation, invitations, users } from "@/db/schema";
import { isValidInvitation } from "@/lib/accounts/invitations/conditions";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { consumeAccountInvitation } from "@/lib/accounts/invitations/sign-up";
import type { Tx } from "@/lib/core/mutation";
import { type Action, type Actor, system } from "@/lib/core/permissions";
import { AppError, Forbidden } from "@/lib/platform/errors";
import { giveGrants } from "@/lib/tracker/grants/give";
import { lockHolder } from "@/lib/tracker/grants/holders";
import { type Target, lockTarget, targetOf } from "./records";

export const INVALID_INVITATION =
  "This invitation has expired, has been withdrawn, or has been used already.";

/**
 * Uses up the invitation that `which` selects, and gives its grants to the user that `invitee`
 * names. They are given by the sender, under the rights that the sender has now.
 */
export async function redeem(
  tx: Tx,
  which: SQL,
  invitee: (invitation: Invitation) => Promise<number>,
): Promise<{ userId: number; target: Target }> {
  const [found] = await tx
    .select({ invitation: invitations, id: users.id, admin: users.admin })
    .from(invitations)
    .innerJoin(users, eq(users.id, invitations.senderId))
    .where(and(which, isValidInvitation));
  if (!found) throw new Forbidden(INVALID_INVITATION);
  const sender: Actor = { id: found.id, admin: found.admin, via: "system" };
  const target = targetOf(found.invitation);

  // Lock the target first, as every change to it does. The invitation may be gone by then.
  const thing = await lockTarget(tx, sender, target).catch(asWithdrawn);
  const unchanged = and(which, eq(invitations.senderId, found.id));
  const [invitation] = await tx.select().from(invitations).where(unchanged).for("update");
  if (!invitation) throw new Forbidden(INVALID_INVITATION);

  const userId = await invitee(invitation);
  await tx.journal.destroy(invitationJournal, eq(invitations.id, invitation.id));
  await consumeAccountInvitation(tx, invitation.email);
  if (thing) {
    const holder = await lockHolder(tx, system, { userId });
    const access = {
      actions: invitation.actions as Action[],
      expiresAt: invitation.accessExpiresAt,
    };
    await giveGrants(tx, sender, thing, holder, access).catch(asWithdrawn);
  }
  return { userId, target };
}

// The invited person must not learn why the sender was refused.
function asWithdrawn(error: unknown): never {
  throw error instanceof AppError ? new Forbidden(INVALID_INVITATION) : error;
}
