"use server";

import { currentDevice } from "@/lib/auth/device";
import { writeSessionKey } from "@/lib/auth/session-cookie";
import { visitor } from "@/lib/permissions";
import { recoverAccount } from "@/lib/users/recover";
import { requestLink } from "@/lib/users/request-link";
import { actAsAnyone } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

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
