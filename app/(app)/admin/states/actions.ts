"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { createState } from "@/lib/tracker/states/create";
import { deleteState } from "@/lib/tracker/states/delete";
import { makeDefaultState } from "@/lib/tracker/states/make-default";
import { moveState } from "@/lib/tracker/states/move";
import { updateState } from "@/lib/tracker/states/update";

export async function createStateAction(values: unknown, key: string): ActionResult {
  return act(async (admin) => {
    await createState.once(key, admin, values);
    return { notice: "State has been created.", to: "/admin/states" };
  });
}

export async function updateStateAction(stateId: number, values: unknown): ActionResult {
  return act(async (admin) => {
    await updateState(admin, stateId, values);
    return { notice: "State has been updated.", to: "/admin/states" };
  });
}

export async function deleteStateAction(stateId: number, values: unknown): ActionResult {
  return act(async (admin) => {
    await deleteState(admin, stateId, values);
    return { notice: "State has been deleted.", to: "/admin/states" };
  });
}

export async function makeDefaultAction(stateId: number): ActionResult {
  return act(async (admin) => {
    const { name } = await makeDefaultState(admin, stateId);
    return { notice: `${name} is now the default state.` };
  });
}

export async function moveStateAction(stateId: number, direction: string): ActionResult {
  return act(async (admin) => {
    await moveState(admin, stateId, { direction });
    return {};
  });
}
