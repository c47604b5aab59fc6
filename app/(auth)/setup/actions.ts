"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { writeSessionKey } from "@/lib/accounts/auth/session-cookie";
import { setUpAdmin } from "@/lib/accounts/users/first-admin";
import { actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { visitor } from "@/lib/core/permissions";

export async function setUpAction(token: unknown, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await writeSessionKey(await setUpAdmin(visitor, token, values, await currentDevice()), true);
    return { notice: "Admin has been created.", to: "/projects" };
  });
}
