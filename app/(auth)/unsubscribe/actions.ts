"use server";

import { unsubscribePath } from "@/lib/channels/notifications/links";
import { actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { visitor } from "@/lib/core/permissions";
import { unsubscribe, unsubscribeFromAll } from "@/lib/tracker/watchers/unsubscribe";

export async function unsubscribeAction(token: string, all: boolean): ActionResult {
  return actAsAnyone(async () => {
    await (all ? unsubscribeFromAll : unsubscribe)(visitor, token);
    return { to: `${unsubscribePath(token)}&done=${all ? "all" : "one"}` };
  });
}
