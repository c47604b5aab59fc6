"use server";

import { visitor } from "@/lib/permissions";
import { unsubscribePath } from "@/lib/watchers/links";
import { unsubscribe, unsubscribeFromAll } from "@/lib/watchers/unsubscribe";
import { actAsAnyone } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function unsubscribeAction(token: string, all: boolean): ActionResult {
  return actAsAnyone(async () => {
    await (all ? unsubscribeFromAll : unsubscribe)(visitor, token);
    return { to: `${unsubscribePath(token)}&done=${all ? "all" : "one"}` };
  });
}
