"use server";

import { archiveUser, restoreUser } from "@/lib/accounts/users/archive";
import { createUser } from "@/lib/accounts/users/create";
import { updateUser } from "@/lib/accounts/users/update";
import { vouchForUser } from "@/lib/accounts/users/vouch";
import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";

export async function createUserAction(values: unknown, key: string): ActionResult {
  return act(async (admin) => {
    const { id } = await createUser.once(key, admin, values);
    return { notice: "User has been created.", to: `${paths.user(id)}/permissions` };
  });
}

export async function updateUserAction(userId: number, values: unknown): ActionResult {
  return act(async (admin) => {
    const user = await updateUser(admin, userId, values);
    const demotedSelf = user.id === admin.id && !user.admin;
    return { notice: "User has been updated.", to: demotedSelf ? "/" : "/admin/users" };
  });
}

export async function confirmUserAction(userId: number): ActionResult {
  return act(async (admin) => {
    await vouchForUser(admin, userId);
    return { notice: "User has been confirmed." };
  });
}

export async function archiveUserAction(userId: number): ActionResult {
  return act(async (admin) => {
    await archiveUser(admin, userId);
    return { notice: "User has been archived." };
  });
}

export async function restoreUserAction(userId: number): ActionResult {
  return act(async (admin) => {
    await restoreUser(admin, userId);
    return { notice: "User has been restored." };
  });
}
