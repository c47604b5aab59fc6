import { db } from "@/db/client";
import { mailLimits } from "@/lib/accounts/auth/limits";
import { mailAddressInUse, mailLink } from "@/lib/accounts/auth/mailed-links";
import { hashPassword, receiptFor } from "@/lib/accounts/auth/passwords";
import { countAttempt } from "@/lib/accounts/auth/throttle";
import type { Device } from "@/lib/accounts/sign-ins/start";
import { mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { settings } from "@/lib/platform/settings";
import { accountInput } from "./input";
import { userJournal } from "./journal";
import { lockAddress } from "./records";
import { INVITE_ONLY } from "./refusals";

/** Returns a receipt for the browser, which looks the same whether or not an account was made. */
export async function signUp(visitor: Actor, input: unknown, device: Device): Promise<string> {
  if (settings().SIGN_UP !== "open") throw new Forbidden(INVITE_ONLY);
  const { name, email, password } = parse(accountInput, input);
  // Sign-ups have their own limit, because requests to resend a link count even when nothing is
  // mailed.
  await countAttempt(db(), mailLimits("sign-up", email, device));
  const passwordHash = await hashPassword(password);
  await register(visitor, { name, email, passwordHash });
  return receiptFor(passwordHash);
}

const register = mutation(
  async (tx, _visitor, account: Record<"name" | "email" | "passwordHash", string>) => {
    const { email } = account;
    // A second sign-up changes nothing, or a stranger could set the password of an unconfirmed
    // account.
    const user = (await lockAddress(tx, email)) ?? (await tx.journal.create(userJournal, account));
    if (user.archivedAt) return;
    if (user.verified) await mailAddressInUse(tx, email);
    else await mailLink(tx, "confirmation", { userId: user.id, email });
  },
);
