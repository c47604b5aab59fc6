"use server";

import { answerByLink } from "@/lib/channels/desk-web/answer";
import { actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";

export async function answerByLinkAction(
  token: string,
  values: unknown,
  key: string,
): ActionResult {
  return actAsAnyone(async () => {
    await answerByLink(token, values, key);
    return { notice: "Your answer has been sent." };
  });
}
