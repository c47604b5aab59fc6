import type { User } from "@/db/schema";
import { readMailedLink, consumeMailedLink } from "@/lib/accounts/auth/mailed-links";
import { hashPassword, receiptFor } from "@/lib/accounts/auth/passwords";
import { type Device, startSignIn } from "@/lib/accounts/sign-ins/start";
import { mutation } from "@/lib/core/mutation";
import { parse } from "@/lib/platform/input/parse";
import { confirmationInput } from "./input";
import { verifyAddress } from "./verify-address";

/**
 * Anyone can sign up with someone else's address and wait for them to confirm it. So the password
 * stays only if this browser has the receipt for it; otherwise the owner chooses one.
 */
export const confirmAccount = mutation(
  async (
    tx,
    _visitor,
    link: { token: unknown; receipt?: string },
    input: unknown,
    device: Device,
  ) => {
    const { user } = await consumeMailedLink(tx, "confirmation", link.token);
    const { name, password } = parse(confirmationInput, input);
    const kept = chosePassword(user, link.receipt) ? user.passwordHash : null;
    const passwordHash = password ? await hashPassword(password) : kept;
    await verifyAddress(tx, user, { name, passwordHash });
    return {
      key: await startSignIn(tx, user.id, "link", device),
      hasPassword: passwordHash !== null,
    };
  },
);

export async function readConfirmation(
  token: unknown,
  receipt?: string,
): Promise<{ name: string; email: string; keepsPassword: boolean } | undefined> {
  const link = await readMailedLink("confirmation", token);
  return (
    link && {
      name: link.user.name,
      email: link.email,
      keepsPassword: chosePassword(link.user, receipt),
    }
  );
}

function chosePassword({ passwordHash }: User, receipt?: string): boolean {
  return passwordHash !== null && receiptFor(passwordHash) === receipt;
}
