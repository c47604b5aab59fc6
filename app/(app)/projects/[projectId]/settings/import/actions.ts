"use server";

import { chooseForImport } from "@/lib/channels/import/uploads/choose";
import { discardImport } from "@/lib/channels/import/uploads/discard";
import { startImport } from "@/lib/channels/import/uploads/start";
import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";

export async function chooseForImportAction(importId: number, values: unknown): ActionResult {
  return act(async (user) => {
    await chooseForImport(user, importId, values);
    return {};
  });
}

export async function startImportAction(importId: number): ActionResult {
  return act(async (user) => {
    await startImport(user, importId);
    return {};
  });
}

export async function discardImportAction(importId: number): ActionResult {
  return act(async (user) => {
    const { projectId } = await discardImport(user, importId);
    return { notice: "Import has been discarded.", to: paths.imports(projectId) };
  });
}
