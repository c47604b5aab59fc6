"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import type { HolderRef } from "@/lib/tracker/grants/holders";
import { saveGrid } from "@/lib/tracker/grants/save-grid";

export async function saveGridAction(holder: HolderRef, values: unknown): ActionResult {
  return act(async (admin) => {
    await saveGrid(admin, holder, values);
    return { notice: "Permissions have been updated." };
  });
}
