"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult, Success } from "@/lib/channels/web/results";
import type { Actor } from "@/lib/core/permissions";
import { peek } from "@/lib/platform/input/parse";
import type { HolderRef } from "@/lib/tracker/grants/holders";
import { setAccess } from "@/lib/tracker/grants/set-access";
import type { ThingRef } from "@/lib/tracker/grants/things";
import { projectNames } from "@/lib/tracker/projects/queries";

export async function addMemberAction(thing: ThingRef, values: unknown): ActionResult {
  return act((user) =>
    changeAccess(user, "given", thing, peek(values, "holder") as HolderRef, values),
  );
}

export async function changeMemberAction(
  thing: ThingRef,
  holder: HolderRef,
  values: unknown,
): ActionResult {
  return act((user) => changeAccess(user, "updated", thing, holder, values));
}

export async function removeMemberAction(thing: ThingRef, holder: HolderRef): ActionResult {
  return act((user) => changeAccess(user, "removed", thing, holder, { actions: [] }));
}

async function changeAccess(
  user: Actor,
  outcome: string,
  thing: ThingRef,
  holder: HolderRef,
  values: unknown,
): Promise<Success> {
  const { projectId } = await setAccess(user, thing, holder, values);
  // Project admins who have demoted themselves cannot stay on this page.
  const managed = await projectNames(user, undefined, "manage");
  return {
    notice: `Access has been ${outcome}.`,
    ...(!managed.some(({ id }) => id === projectId) && { to: "/projects" }),
  };
}
