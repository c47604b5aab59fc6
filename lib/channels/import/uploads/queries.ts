import { type SQL, and, desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type ImportRow, imports, projects, users } from "@/db/schema";
import { type Actor, projectVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import type { Choices } from "../input";
import type { Preview } from "../preview";
import type { Summary } from "./records";

export type ImportView = Omit<ImportRow, "choices" | "preview" | "blobKey" | "userId"> & {
  by: string;
  choices: Choices;
  /** Null once the import has ended. A successful import has a `summary` instead. */
  preview: Preview | null;
  summary: Summary | null;
};

const MAX_LISTED = 20;

export async function getImport(
  actor: Actor,
  projectId: number,
  importId: Id,
): Promise<ImportView> {
  const [found] = await selectImports(actor, projectId, eq(imports.id, toId(importId)));
  if (!found) throw new NotFound("import");
  return found;
}

export function latestImports(actor: Actor, projectId: number): Promise<ImportView[]> {
  return selectImports(actor, projectId);
}

async function selectImports(actor: Actor, projectId: number, where?: SQL): Promise<ImportView[]> {
  const rows = await db()
    .select({ row: imports, by: users.name })
    .from(imports)
    .innerJoin(projects, and(eq(projects.id, imports.projectId), projectVisibleTo(actor, "manage")))
    .innerJoin(users, eq(users.id, imports.userId))
    .where(and(eq(imports.projectId, projectId), where))
    .orderBy(desc(imports.id))
    .limit(MAX_LISTED);
  return rows.map(({ row: { blobKey, userId, choices, preview, ...row }, by }) => ({
    ...row,
    by,
    choices: choices as Choices,
    preview: row.status === "done" ? null : (preview as Preview | null),
    summary: row.status === "done" ? (preview as Summary) : null,
  }));
}
