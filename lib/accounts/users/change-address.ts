import { mailLimits } from "@/lib/accounts/auth/limits";
import {
  dropLinksOf,
  mailAddressInUse,
  mailLink,
  consumeMailedLink,
} from "@/lib/accounts/auth/mailed-links";
import { countAttempt } from "@/lib/accounts/auth/throttle";
import { type Device, startSignIn } from "@/lib/accounts/sign-ins/start";
import { mutation } from "@/lib/core/mutation";
import { Forbidden, Invalid } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { addressChange } from "./input";
import { userJournal } from "./journal";
import { claimAddress, lockAddress, lockOwnAccount } from "./records";
import { verifyAddress } from "./verify-address";
import { withCurrentPassword } from "./with-current-password";

/** Mails a link to the new address. The answer is the same whether or not that address is taken. */
export const requestNewAddress = withCurrentPassword(async (tx, _actor, user, input) => {
  const { email } = parse(addressChange, input);
  if (email === user.email) throw new Invalid({ email: ["is your address already"] });
  await countAttempt(tx, mailLimits("new address", email, user.id));

  // Only the latest link is valid, so asking again cancels a mistyped address.
  await dropLinksOf(tx, user.id);
  if (await lockAddress(tx, email)) await mailAddressInUse(tx, email);
  else await mailLink(tx, "new address", { userId: user.id, email });
});

/**
 * Needs a sign-in as well as the link, or a stray click would put the reader's address on a
 * stranger's account. Returns a new session key if it has dropped the account's credentials.
 */
export const confirmNewAddress = mutation(async (tx, actor, token: unknown, device: Device) => {
  const { id } = await lockOwnAccount(tx, actor);
  const { user, email } = await consumeMailedLink(tx, "new address", token);
  if (user.id !== id) throw new Forbidden("You cannot confirm the address of another account.");
  await claimAddress(tx, email);
  await dropLinksOf(tx, id);
  await tx.journal.update(userJournal, id, { email, verified: true });
  if (user.verified || user.email === null) return undefined;

  // Someone else may have created this account and handed it over, keeping a credential.
  await verifyAddress(tx, user, { passwordHash: null });
  return startSignIn(tx, id, "link", device);
});
