"use server";

import { currentDevice } from "@/lib/auth/device";
import { readReceipt, writeReceipt } from "@/lib/auth/receipt-cookie";
import { writeSessionKey } from "@/lib/auth/session-cookie";
import { visitor } from "@/lib/permissions";
import { confirmAccount } from "@/lib/users/confirm";
import { requestLink } from "@/lib/users/request-link";
import { actAsAnyone } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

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
