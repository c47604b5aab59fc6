"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { writeReceipt } from "@/lib/accounts/auth/receipt-cookie";
import { signUp } from "@/lib/accounts/users/sign-up";
import { actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { visitor } from "@/lib/core/permissions";

export async function signUpAction(values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await writeReceipt(await signUp(visitor, values, await currentDevice()));
    return { notice: "You have signed up successfully.", to: "/users/check_mail" };
  });
}
