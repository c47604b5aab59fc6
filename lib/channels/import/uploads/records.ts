import { type SQL, and, eq, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type ImportRow, imports, projects } from "@/db/schema";
import { type Actor, authorize, projectVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import type { Preview } from "../preview";

// Rows of `imports` are not journalized: they track work in progress, and the tickets' journal
// entries record the result.

/** All that is kept of a preview once the import is done. */
export type Summary = Pick<Preview, "tickets" | "comments" | "leftOut">;

export async function lockImport(tx: Database, actor: Actor, importId: Id): Promise<ImportRow> {
  const [found] = await tx
    .select({ row: imports })
    .from(imports)
    .innerJoin(projects, and(eq(projects.id, imports.projectId), projectVisibleTo(actor)))
    .where(eq(imports.id, toId(importId)))
    .for("no key update", { of: imports });
  if (!found) throw new NotFound("import");
  await authorize(tx, actor, "manage", { id: found.row.projectId });
  return found.row;
}

/** Updates the matching imports, and returns whether there were any. */
export async function updateImport(
  tx: Database,
  where: SQL | undefined,
  changes: Partial<ImportRow>,
): Promise<boolean> {
  const values = { ...changes, updatedAt: sql`now()` };
  return (
    (await tx.update(imports).set(values).where(where).returning({ id: imports.id })).length > 0
  );
}

/** Marks imports as done or failed, and deletes their files and all that was quoted from them. */
export async function endImport(
  tx: Database,
  where: SQL | undefined,
  outcome: { summary: Summary } | { error: string },
): Promise<boolean> {
  const ended = await updateImport(tx, where, {
    blobKey: null,
    choices: {},
    ...("error" in outcome
      ? { status: "failed", preview: null, written: 0, error: outcome.error }
      : { status: "done", preview: outcome.summary }),
  });
  if (ended) await enqueue(tx, "removeGarbage", undefined);
  return ended;
}

export function queuePreview(tx: Database, id: number): Promise<void> {
  return enqueue(tx, "previewUpload", { id }, { key: `import preview ${id}` });
}
