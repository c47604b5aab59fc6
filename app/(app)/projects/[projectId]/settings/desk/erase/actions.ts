"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult, Failure } from "@/lib/channels/web/results";
import { counted } from "@/lib/platform/text/humanize";
import { eraseRequester } from "@/lib/tracker/erasure/erase";
import { type ErasurePreview, previewErasure } from "@/lib/tracker/erasure/queries";

/** An action and not a link, so that the address gets into no access log and no browser's history. */
export async function previewErasureAction(
  projectId: number,
  values: unknown,
): Promise<Failure | { preview: ErasurePreview }> {
  let preview: ErasurePreview | undefined;
  const failure = await act(async (user) => {
    preview = await previewErasure(user, projectId, values);
    return {};
  });
  return failure ?? { preview: preview! };
}

export async function eraseRequesterAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { tickets } = await eraseRequester(user, projectId, values);
    return {
      notice:
        tickets > 0
          ? `Their name and address have been erased from ${counted(tickets, "ticket")}.`
          : "The address has been erased.",
      to: paths.project(projectId),
    };
  });
}
