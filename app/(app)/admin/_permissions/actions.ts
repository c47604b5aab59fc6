"use server";

import type { HolderRef } from "@/lib/tracker/grants/holders";
import { saveGrid } from "@/lib/tracker/grants/save-grid";
import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";

export async function saveGridAction(holder: HolderRef, values: unknown): ActionResult {
  return act(async (admin) => {
    await saveGrid(admin, holder, values);
    return { notice: "Permissions have been updated." };
  });
}
