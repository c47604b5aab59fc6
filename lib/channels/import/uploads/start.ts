import { and, eq } from "drizzle-orm";
import { imports } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import type { Preview } from "../preview";
import { updateImport, lockImport } from "./records";

/** Queues the import that the preview shows. A second click does nothing. */
export const startImport = mutation(async (tx, actor, importId: Id) => {
  const { id, projectId, status, preview, error } = await lockImport(tx, actor, importId);
  if (status === "running" || status === "done") return;
  if (status === "reading")
    throw new Conflict("The file is still being read. Wait for its preview.");
  const refusal = error ?? (preview as Preview).refusal;
  if (refusal) throw new Conflict(refusal);

  // A second import would block on the project's import lock, and tie up a worker that could be
  // sending mail.
  if (
    await tx.$count(imports, and(eq(imports.projectId, projectId), eq(imports.status, "running")))
  ) {
    throw new Conflict("Another import into this project is running. Wait until it has ended.");
  }
  const total = (preview as Preview).tickets;
  await updateImport(tx, eq(imports.id, id), { status: "running", userId: actor.id!, total });
  await enqueue(tx, "importUpload", { id });
});
