import { mailLimits } from "@/lib/accounts/auth/limits";
import {
  dropLinksOf,
  mailAddressInUse,
  mailLink,
  spendMailedLink,
} from "@/lib/accounts/auth/mailed-links";
import { countAttempt } from "@/lib/accounts/auth/throttle";
import { Forbidden, Invalid } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { mutation } from "@/lib/core/mutation";
import { type Device, startSignIn } from "@/lib/accounts/sign-ins/start";
import { addressChange } from "./input";
import { userJournal } from "./journal";
import { claimAddress, lockAddress, lockOwnAccount } from "./records";
import { verifyAddress } from "./verify-address";
import { withCurrentPassword } from "./with-current-password";

/** Changes nothing yet, and answers alike whether or not the address is taken. */
export const requestNewAddress = withCurrentPassword(async (tx, _actor, user, input) => {
  const { email } = parse(addressChange, input);
  if (email === user.email) throw new Invalid({ email: ["is your address already"] });
  await countAttempt(tx, mailLimits("new address", email, user.id));

  // Only the latest request stands, so asking again takes back a mistyped address.
  await dropLinksOf(tx, user.id);
  if (await lockAddress(tx, email)) await mailAddressInUse(tx, email);
  else await mailLink(tx, "new address", { userId: user.id, email });
});

/**
 * Needs the sign-in as well as the link, or a stray click would give a stranger one's address.
 * Returns a key for the cookie if it has ended every earlier way in.
 */
export const confirmNewAddress = mutation(async (tx, actor, token: unknown, device: Device) => {
  const { id } = await lockOwnAccount(tx, actor);
  const { user, email } = await spendMailedLink(tx, "new address", token);
  if (user.id !== id) throw new Forbidden("You cannot confirm the address of another account.");
  await claimAddress(tx, email);
  await dropLinksOf(tx, id);
  await tx.journal.update(userJournal, id, { email, verified: true });
  if (user.verified || user.email === null) return undefined;

  // Someone else may have made this account and handed it over, keeping a way in.
  await verifyAddress(tx, user, { passwordHash: null });
  return startSignIn(tx, id, "link", device);
});
