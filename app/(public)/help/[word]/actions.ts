"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { confirmForm } from "@/lib/channels/desk-web/confirm-form";
import { sendForm } from "@/lib/channels/desk-web/send-form";
import { actAsAnyone } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { outsider } from "@/lib/core/permissions";

// Neither reads the session: someone who is signed in is an outsider here too.

export async function sendFormAction(word: string, values: unknown, key: string): ActionResult {
  return actAsAnyone(async () => {
    await sendForm(outsider("web"), word, values, { key, device: await currentDevice() });
    return {};
  });
}

export async function confirmFormAction(token: string): ActionResult {
  return actAsAnyone(async () => {
    const link = await confirmForm(outsider("web"), token);
    return link ? { to: paths.request(link), notice: "Thank you. We have your request." } : {};
  });
}
