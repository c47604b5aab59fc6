import { eq } from "drizzle-orm";
import { imports } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { lockImport } from "./records";

/** Deletes an import and its file. If the import is running, it stops and rolls back. */
export const discardImport = mutation(async (tx, actor, importId: Id) => {
  const { id, projectId, status } = await lockImport(tx, actor, importId);
  if (status === "done") throw new Conflict("This import has finished already.");
  await tx.delete(imports).where(eq(imports.id, id));
  await enqueue(tx, "removeGarbage", undefined);
  return { projectId };
});
