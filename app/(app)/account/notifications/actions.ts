"use server";

import { resetMailTokens } from "@/lib/mail/reset-tokens";
import { setMailPreference } from "@/lib/notifications/preference";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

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
