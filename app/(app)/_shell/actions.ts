"use server";

import { clearSessionKey } from "@/lib/accounts/auth/session-cookie";
import { endSignIn } from "@/lib/accounts/sign-ins/end";
import { actAsAnyone } from "@/lib/channels/web/act";
import { currentUser } from "@/lib/channels/web/current-user";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";

export async function signOutAction(): ActionResult {
  return actAsAnyone(async () => {
    const user = await currentUser();
    if (user) await endSignIn(user, user.signInId);
    await clearSessionKey();
    return { notice: "Signed out successfully.", to: paths.signIn() };
  });
}
