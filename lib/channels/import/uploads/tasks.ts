import { type SQL, and, inArray, lt } from "drizzle-orm";
import { db } from "@/db/client";
import { imports } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { daysAgo } from "@/lib/platform/time/days-ago";
import { importTickets, previewImport, takeTurnToImport } from "../import-tickets";
import { type Job, Overtaken, type Work, workOn } from "./work";
import { changeImport, endImport } from "./records";

export function previewUpload({ id }: { id: number }, job: Job): Promise<void> {
  return workOn(id, "reading", job, async ({ actor, row, source, current }) => {
    const preview = await previewImport(actor, row.projectId, { source, choices: row.choices });
    await changeImport(db(), current, { status: "ready", preview });
  });
}

export function importUpload({ id }: { id: number }, job: Job): Promise<void> {
  return workOn(id, "running", job, (work) => importOnce(work.actor, work));
}

/** The tickets and the word "done" commit together, so a job that is run again finds nothing to do. */
const importOnce = mutation(async (tx, actor, { row, source, current }: Work) => {
  await takeTurnToImport(tx, row.projectId);
  if ((await tx.$count(imports, current)) === 0) return;

  // On another connection, since nobody sees what this transaction writes until it ends.
  const progress = async (written: number, total: number): Promise<void> => {
    if (!(await changeImport(db(), current, { written, total }))) throw new Overtaken();
  };
  const request = { source, choices: row.choices, progress };
  const { tickets, comments, leftOut } = await importTickets.within(
    tx,
    actor,
    row.projectId,
    request,
  );
  const summary = { tickets, comments, leftOut };
  if (!(await endImport(tx, current, { summary }))) throw new Overtaken();
});

/** Ends the imports that nobody has touched for a day, and forgets those that ended a month ago. */
export async function sweepImports(): Promise<void> {
  const idle = (days: number): SQL => lt(imports.updatedAt, daysAgo(days));
  await db()
    .delete(imports)
    .where(and(idle(30), inArray(imports.status, ["done", "failed"])));
  const abandoned = and(idle(1), inArray(imports.status, ["reading", "ready", "running"]));
  await endImport(db(), abandoned, { error: "It was left for a day, and its file was deleted." });
}
