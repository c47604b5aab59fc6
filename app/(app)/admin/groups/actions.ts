"use server";

import { createGroup } from "@/lib/accounts/groups/create";
import { addToGroup, removeFromGroup } from "@/lib/accounts/groups/membership";
import { updateGroup } from "@/lib/accounts/groups/update";
import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { deleteGroup } from "@/lib/tracker/grants/delete-group";

export async function createGroupAction(values: unknown, key: string): ActionResult {
  return act(async (admin) => {
    const { id } = await createGroup.once(key, admin, values);
    return { notice: "Group has been created.", to: paths.group(id) };
  });
}

export async function updateGroupAction(groupId: number, values: unknown): ActionResult {
  return act(async (admin) => {
    await updateGroup(admin, groupId, values);
    return { notice: "Group has been updated." };
  });
}

export async function deleteGroupAction(groupId: number): ActionResult {
  return act(async (admin) => {
    await deleteGroup(admin, groupId);
    return { notice: "Group has been deleted.", to: "/admin/groups" };
  });
}

export async function addToGroupAction(groupId: number, values: unknown): ActionResult {
  return act(async (admin) => {
    await addToGroup(admin, groupId, values);
    return { notice: "Member has been added." };
  });
}

export async function removeFromGroupAction(groupId: number, userId: number): ActionResult {
  return act(async (admin) => {
    await removeFromGroup(admin, groupId, userId);
    return { notice: "Member has been removed." };
  });
}
