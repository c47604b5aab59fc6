import { type SQL, and, desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type ImportRow, imports, projects, users } from "@/db/schema";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Actor, projectVisibleTo } from "@/lib/core/permissions";
import type { Choices } from "../input";
import type { Preview } from "../preview";
import type { Summary } from "./records";

export type ImportView = Omit<ImportRow, "choices" | "preview" | "blobKey" | "userId"> & {
  by: string;
  choices: Choices;
  /** Until it ends; then, if it is done, the summary. */
  preview: Preview | null;
  summary: Summary | null;
};

const LISTED = 20;

export async function getImport(
  actor: Actor,
  projectId: number,
  importId: Id,
): Promise<ImportView> {
  const [found] = await read(actor, projectId, eq(imports.id, toId(importId)));
  if (!found) throw new NotFound("import");
  return found;
}

export function latestImports(actor: Actor, projectId: number): Promise<ImportView[]> {
  return read(actor, projectId);
}

async function read(actor: Actor, projectId: number, which?: SQL): Promise<ImportView[]> {
  const rows = await db()
    .select({ row: imports, by: users.name })
    .from(imports)
    .innerJoin(projects, and(eq(projects.id, imports.projectId), projectVisibleTo(actor, "manage")))
    .innerJoin(users, eq(users.id, imports.userId))
    .where(and(eq(imports.projectId, projectId), which))
    .orderBy(desc(imports.id))
    .limit(LISTED);
  return rows.map(({ row: { blobKey, userId, choices, preview, ...row }, by }) => ({
    ...row,
    by,
    choices: choices as Choices,
    preview: row.status === "done" ? null : (preview as Preview | null),
    summary: row.status === "done" ? (preview as Summary) : null,
  }));
}
