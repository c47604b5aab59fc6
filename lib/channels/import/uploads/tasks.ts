import { type SQL, and, inArray, lt } from "drizzle-orm";
import { db } from "@/db/client";
import { imports } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { daysAgo } from "@/lib/platform/time/days-ago";
import { importTickets, previewImport, lockProjectImports } from "../import-tickets";
import { updateImport, endImport } from "./records";
import { type Job, Superseded, type JobContext, runImportJob } from "./run-job";

export function previewUpload({ id }: { id: number }, job: Job): Promise<void> {
  return runImportJob(id, "reading", job, async ({ actor, row, source, unchanged }) => {
    const preview = await previewImport(actor, row.projectId, { source, choices: row.choices });
    await updateImport(db(), unchanged, { status: "ready", preview });
  });
}

export function importUpload({ id }: { id: number }, job: Job): Promise<void> {
  return runImportJob(id, "running", job, (work) => importOnce(work.actor, work));
}

/** The tickets and the status "done" commit together, so a retried job finds nothing to do. */
const importOnce = mutation(async (tx, actor, { row, source, unchanged }: JobContext) => {
  await lockProjectImports(tx, row.projectId);
  if ((await tx.$count(imports, unchanged)) === 0) return;

  // Progress is written on another connection, so that it is visible before this transaction
  // commits.
  const progress = async (written: number, total: number): Promise<void> => {
    if (!(await updateImport(db(), unchanged, { written, total }))) throw new Superseded();
  };
  const request = { source, choices: row.choices, progress };
  const { tickets, comments, leftOut } = await importTickets.within(
    tx,
    actor,
    row.projectId,
    request,
  );
  const summary = { tickets, comments, leftOut };
  if (!(await endImport(tx, unchanged, { summary }))) throw new Superseded();
});

/** Fails the imports that have been idle for a day, and deletes those that ended a month ago. */
export async function sweepImports(): Promise<void> {
  const idle = (days: number): SQL => lt(imports.updatedAt, daysAgo(days));
  await db()
    .delete(imports)
    .where(and(idle(30), inArray(imports.status, ["done", "failed"])));
  const abandoned = and(idle(1), inArray(imports.status, ["reading", "ready", "running"]));
  await endImport(db(), abandoned, { error: "It was left for a day, and its file was deleted." });
}
