"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { writeSessionKey } from "@/lib/accounts/auth/session-cookie";
import { acceptInvitationLink } from "@/lib/tracker/invitations/accept";
import { invitationAccepted } from "@/lib/channels/web/invitation-accepted";
import { joinByInvitation } from "@/lib/tracker/invitations/join";
import { visitor } from "@/lib/core/permissions";
import { act, actAsAnyone } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";

export async function joinAction(token: unknown, values: unknown): ActionResult {
  return actAsAnyone(async () => {
    const { key, target } = await joinByInvitation(visitor, token, values, await currentDevice());
    await writeSessionKey(key, false);
    return invitationAccepted(target);
  });
}

export async function acceptLinkAction(token: unknown): ActionResult {
  return act(async (user) => invitationAccepted(await acceptInvitationLink(user, token)));
}
