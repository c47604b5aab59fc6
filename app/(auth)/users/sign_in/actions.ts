"use server";

import { readReceipt } from "@/lib/accounts/auth/receipt-cookie";
import { returnPath } from "@/lib/accounts/auth/return-path";
import { readSessionKey, writeSessionKey } from "@/lib/accounts/auth/session-cookie";
import { signInFormInput } from "@/lib/accounts/sign-ins/input";
import { WRONG_PASSWORD } from "@/lib/accounts/users/refusals";
import { actAsAnyone } from "@/lib/channels/web/act";
import { goToProvider } from "@/lib/channels/web/go-to-provider";
import { Refused, signIn } from "@/lib/channels/web/next-auth";
import type { ActionResult } from "@/lib/channels/web/results";
import { Forbidden } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";

export async function signInAction(returnTo: string, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    const { remember, ...credentials } = parse(signInFormInput, values);
    try {
      await signIn("credentials", { ...credentials, redirect: false });
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      if (error.refusal.message !== WRONG_PASSWORD || !(await readReceipt())) throw error.refusal;
      throw new Forbidden(
        `${WRONG_PASSWORD} If you have just signed up, you have to confirm your account first.`,
      );
    }
    // next-auth always sets a persistent cookie, so write it again to honour "Remember me".
    await writeSessionKey((await readSessionKey())!, remember);
    return { notice: "Signed in successfully.", to: returnPath(returnTo) };
  });
}

export async function providerSignInAction(providerId: string, returnTo: string): ActionResult {
  return actAsAnyone(() => goToProvider(providerId, returnTo));
}
