"use server";

import { currentDevice } from "@/lib/auth/device";
import { writeSessionKey } from "@/lib/auth/session-cookie";
import { acceptInvitationLink } from "@/lib/invitations/accept";
import { accepted } from "@/lib/invitations/accepted";
import { joinByInvitation } from "@/lib/invitations/join";
import { visitor } from "@/lib/permissions";
import { act, actAsAnyone } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function joinAction(token: unknown, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    const { key, target } = await joinByInvitation(visitor, token, values, await currentDevice());
    await writeSessionKey(key, false);
    return accepted(target);
  });
}

export async function acceptLinkAction(token: unknown): ActionResult {
  return act(async (user) => accepted(await acceptInvitationLink(user, token)));
}
