"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { readReceipt, writeReceipt } from "@/lib/accounts/auth/receipt-cookie";
import { writeSessionKey } from "@/lib/accounts/auth/session-cookie";
import { confirmAccount } from "@/lib/accounts/users/confirm";
import { requestLink } from "@/lib/accounts/users/request-link";
import { actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { visitor } from "@/lib/core/permissions";

export async function requestConfirmationAction(values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await requestLink(visitor, "confirmation", values, await currentDevice());
    return { notice: "If that address is waiting to be confirmed, a link is on its way." };
  });
}

export async function confirmAction(token: unknown, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    const link = { token, receipt: await readReceipt() };
    const { key, hasPassword } = await confirmAccount(visitor, link, values, await currentDevice());
    await writeSessionKey(key, false);
    await writeReceipt(null);
    const notice = "Your account was successfully confirmed.";
    return hasPassword
      ? { notice, to: "/projects" }
      : { notice: `${notice} Now choose a password.`, to: "/account" };
  });
}
