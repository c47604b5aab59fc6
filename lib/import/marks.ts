import { createHash } from "node:crypto";
import { and, eq, inArray, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Draft } from "./draft";

// A mark is how a ticket is known again when a file is imported twice. It holds the project that
// the ticket was imported into, so it stays true if the ticket is moved or deleted.

export function markOf(projectId: number, draft: Draft): string {
  if (draft.number) return digest([projectId, "number", draft.number]);
  return draft.key ? keyMark(projectId, draft.key) : digest([projectId, "row", draft.content()]);
}

/** The mark of the ticket that "#12" means in this one's text: in PROJ-7, that is PROJ-12. */
export function markOfReference(projectId: number, draft: Draft, number: string): string {
  if (draft.number) return digest([projectId, "number", Number(number)]);
  return keyMark(projectId, (/^(.*\D)\d+$/.exec(draft.key ?? "")?.[1] ?? "#") + number);
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** By mark, the tickets that earlier imports made. */
export async function ticketsMarked(
  db: Database,
  marks: string[],
): Promise<Map<string, { id: number; title: string }>> {
  if (marks.length === 0) return new Map();
  const rows = await db
    .select({ id: tickets.id, title: tickets.title, mark: tickets.importMark })
    .from(tickets)
    .where(sql`${tickets.importMark} = any(${`{${marks.join()}}`}::uuid[])`);
  return new Map(rows.map(({ mark, ...ticket }) => [mark!.replaceAll("-", ""), ticket]));
}

/** Those of an export's tickets that are being imported into the very project that they came from. */
export async function stillHere(
  db: Database,
  projectId: number,
  drafts: Draft[],
): Promise<Set<Draft>> {
  const numbers = drafts.flatMap(({ number }) => number ?? []);
  if (numbers.length === 0) return new Set();
  const rows = await db
    .select({ id: tickets.id, createdAt: tickets.createdAt })
    .from(tickets)
    .where(and(eq(tickets.projectId, projectId), inArray(tickets.id, numbers)));
  const created = new Map(rows.map(({ id, createdAt }) => [id, createdAt.getTime()]));
  // A spreadsheet that saves the file again may drop the seconds.
  return new Set(
    drafts.filter(
      ({ number, createdAt }) => Math.abs(created.get(number!)! - Number(createdAt)) < 60_000,
    ),
  );
}

function keyMark(projectId: number, key: string): string {
  return digest([projectId, "key", key.toUpperCase()]);
}
