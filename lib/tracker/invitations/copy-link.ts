import { hashToken, randomToken } from "@/lib/accounts/auth/tokens";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { mutation } from "@/lib/core/mutation";
import { type Actor, authorizeGiving } from "@/lib/core/permissions";
import { Conflict, Forbidden } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { hasMailProvider } from "@/lib/platform/mail/provider";
import { invitationUrl } from "./links";
import { lockManagedInvitation } from "./records";

/**
 * Makes a link to pass on by hand, replacing any earlier one. Whoever copies it could use it
 * themselves, so they become the sender: the link then grants no more than their own access.
 */
export const copyInvitationLink = mutation(async (tx, actor, invitationId: Id) => {
  const { invitation, thing } = await lockManagedInvitation(tx, actor, invitationId);
  if (!mayCopyLinks(actor)) {
    throw new Forbidden(
      "You cannot copy a link that is sent by mail. Send the invitation again, or ask an admin.",
    );
  }
  if (thing) await authorizeGiving(tx, actor, thing.projectId, invitation.accessExpiresAt);
  if (invitation.expiresAt <= new Date()) {
    throw new Conflict("This invitation has expired. Send it again first.");
  }

  const token = randomToken();
  const changes = { copiedTokenHash: hashToken(token), senderId: actor.id };
  await tx.journal.update(invitationJournal, invitation.id, changes);
  return invitationUrl(token);
});

/**
 * Using a copied link reveals whether its address has an account, so copying is only a last resort.
 */
export function mayCopyLinks(actor: Actor): boolean {
  return actor.admin || !hasMailProvider();
}
