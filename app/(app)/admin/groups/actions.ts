"use server";

import { createGroup } from "@/lib/groups/create";
import { deleteGroup } from "@/lib/groups/delete";
import { addToGroup, removeFromGroup } from "@/lib/groups/membership";
import { updateGroup } from "@/lib/groups/update";
import { act } from "@/lib/web/act";
import { paths } from "@/lib/web/paths";
import type { ActionResult } from "@/lib/web/results";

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
