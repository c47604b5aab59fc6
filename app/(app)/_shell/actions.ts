"use server";

import { clearSessionKey } from "@/lib/auth/session-cookie";
import { endSignIn } from "@/lib/sign-ins/end";
import { actAsAnyone } from "@/lib/web/act";
import { currentUser } from "@/lib/web/current-user";
import { paths } from "@/lib/web/paths";
import type { ActionResult } from "@/lib/web/results";

export async function signOutAction(): ActionResult {
  return actAsAnyone(async () => {
    const user = await currentUser();
    if (user) await endSignIn(user, user.signInId);
    await clearSessionKey();
    return { notice: "Signed out successfully.", to: paths.signIn() };
  });
}
