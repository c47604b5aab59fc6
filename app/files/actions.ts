"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { discardUpload, removeFile } from "@/lib/tracker/files/remove";
import { replaceFile } from "@/lib/tracker/files/replace";

export async function removeFileAction(fileId: number): ActionResult {
  return act(async (user) => {
    const { id } = await removeFile(user, fileId);
    return { notice: "File has been removed.", undo: { type: "file", id } };
  });
}

/** Discards an upload that the user removed from a form before submitting it. */
export async function discardUploadAction(fileId: number): ActionResult {
  return act(async (user) => {
    await discardUpload(user, fileId);
    return {};
  });
}

export async function replaceFileAction(fileId: number, values: unknown): ActionResult {
  return act(async (user) => {
    await replaceFile(user, fileId, values);
    return { notice: "File has been replaced." };
  });
}
