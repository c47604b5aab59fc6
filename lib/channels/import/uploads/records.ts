import { type SQL, and, eq, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type ImportRow, imports, projects } from "@/db/schema";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { type Actor, authorize, projectVisibleTo } from "@/lib/core/permissions";
import type { Preview } from "../preview";

// These rows are not journalized: they are work in progress, and the tickets' entries record its result.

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

/** Says whether any row matched. */
export async function changeImport(
  tx: Database,
  which: SQL | undefined,
  changes: Partial<ImportRow>,
): Promise<boolean> {
  const values = { ...changes, updatedAt: sql`now()` };
  return (
    (await tx.update(imports).set(values).where(which).returning({ id: imports.id })).length > 0
  );
}

/** Lets go of the file, and of what the preview quoted from it. */
export async function endImport(
  tx: Database,
  which: SQL | undefined,
  outcome: { summary: Summary } | { error: string },
): Promise<boolean> {
  const ended = await changeImport(tx, which, {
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
