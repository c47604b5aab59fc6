"use server";

import { currentDevice } from "@/lib/accounts/auth/device";
import { writeSessionKey } from "@/lib/accounts/auth/session-cookie";
import { act, actAsAnyone } from "@/lib/channels/web/act";
import { invitationAccepted } from "@/lib/channels/web/invitation-accepted";
import type { ActionResult } from "@/lib/channels/web/results";
import { visitor } from "@/lib/core/permissions";
import { acceptInvitationLink } from "@/lib/tracker/invitations/accept";
import { joinByInvitation } from "@/lib/tracker/invitations/join";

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
