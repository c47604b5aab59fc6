"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { writeSessionKey } from "@/lib/accounts/auth/session-cookie";
import { recoverAccount } from "@/lib/accounts/users/recover";
import { requestLink } from "@/lib/accounts/users/request-link";
import { actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { visitor } from "@/lib/core/permissions";

export async function requestResetAction(values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await requestLink(visitor, "reset", values, await currentDevice());
    return {
      notice: "If that address has an account, a link to reset its password is on its way.",
    };
  });
}

export async function resetAction(token: unknown, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await writeSessionKey(
      await recoverAccount(visitor, token, values, await currentDevice()),
      false,
    );
    return { notice: "Your password has been changed. You are now signed in.", to: "/projects" };
  });
}
