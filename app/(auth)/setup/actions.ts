"use server";

import { currentDevice } from "@/lib/auth/device";
import { writeSessionKey } from "@/lib/auth/session-cookie";
import { visitor } from "@/lib/permissions";
import { setUpAdmin } from "@/lib/users/first-admin";
import { actAsAnyone } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function setUpAction(token: unknown, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await writeSessionKey(await setUpAdmin(visitor, token, values, await currentDevice()), true);
    return { notice: "Admin has been created.", to: "/projects" };
  });
}
