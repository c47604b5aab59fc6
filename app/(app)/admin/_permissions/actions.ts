"use server";

import type { HolderRef } from "@/lib/grants/holders";
import { saveGrid } from "@/lib/grants/save-grid";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function saveGridAction(holder: HolderRef, values: unknown): ActionResult {
  return act(async (admin) => {
    await saveGrid(admin, holder, values);
    return { notice: "Permissions have been updated." };
  });
}
