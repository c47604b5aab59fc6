"use server";

import { resetMailTokens } from "@/lib/accounts/mail-keys/reset";
import { setMailPreference } from "@/lib/channels/notifications/preference";
import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";

export async function setMailPreferenceAction(values: unknown): ActionResult {
  return act(async (user) => {
    await setMailPreference(user, values);
    return { notice: "Preferences have been updated." };
  });
}

export async function resetMailTokensAction(): ActionResult {
  return act(async (user) => {
    await resetMailTokens(user);
    return { notice: "Your reply addresses and private addresses have been reset." };
  });
}
