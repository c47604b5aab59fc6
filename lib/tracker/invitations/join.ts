import { hashPassword } from "@/lib/accounts/auth/passwords";
import { type Device, startSignIn } from "@/lib/accounts/sign-ins/start";
import { userJournal } from "@/lib/accounts/users/journal";
import { lockAddress } from "@/lib/accounts/users/records";
import { ARCHIVED } from "@/lib/accounts/users/refusals";
import { verifyAddress } from "@/lib/accounts/users/verify-address";
import { mutation } from "@/lib/core/mutation";
import { Forbidden } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { joinInput } from "./input";
import { hasToken, wasMailed } from "./links";
import { redeem } from "./redeem";

export const SIGN_IN_FIRST =
  "This link cannot set up an account. Sign in, and then accept the invitation.";

/**
 * Accepts an invitation by choosing a name and a password. The mailed link verifies the address, so
 * it also takes over an unverified account. A copied link only ever creates a new, unverified
 * account.
 */
export const joinByInvitation = mutation(
  async (tx, _visitor, token: unknown, input: unknown, device: Device) => {
    const { userId, target } = await redeem(tx, hasToken(token), async (invitation) => {
      const { email } = invitation;
      const { name, password } = parse(joinInput, input);
      const chosen = { name, passwordHash: await hashPassword(password) };
      const verified = wasMailed(invitation, token);

      const user = await lockAddress(tx, email);
      if (!user) {
        return (
          await tx.journal.create(userJournal, { ...chosen, email, confirmed: true, verified })
        ).id;
      }
      if (!verified || user.verified) throw new Forbidden(SIGN_IN_FIRST);
      if (user.archivedAt) throw new Forbidden(ARCHIVED);
      await verifyAddress(tx, user, chosen);
      return user.id;
    });
    return { key: await startSignIn(tx, userId, "link", device), target };
  },
);
