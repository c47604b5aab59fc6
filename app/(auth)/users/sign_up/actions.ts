"use server";

import { currentDevice } from "@/lib/auth/device";
import { writeReceipt } from "@/lib/auth/receipt-cookie";
import { visitor } from "@/lib/permissions";
import { signUp } from "@/lib/users/sign-up";
import { actAsAnyone } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function signUpAction(values: unknown): ActionResult {
  return actAsAnyone(async () => {
    await writeReceipt(await signUp(visitor, values, await currentDevice()));
    return { notice: "You have signed up successfully.", to: "/users/check_mail" };
  });
}
