import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Draft } from "../drafts/draft";

// A mark is how a ticket is known again when a file is imported twice. It holds the project that
// the ticket was imported into, so it stays true if the ticket is moved or deleted.
// In our own exports it is made from the number, which "#12" means there and which no two tickets
// share. Such a ticket has a second mark, of its old key.

export interface Earlier {
  id: number;
  title: string;
  createdAt: Date;
}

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

/** The tickets that earlier imports made. */
export async function ticketsMarked(
  db: Database,
  marks: string[],
): Promise<{ byMark: Map<string, Earlier>; byKeyMark: Map<string, Earlier[]> }> {
  const found = { byMark: new Map<string, Earlier>(), byKeyMark: new Map<string, Earlier[]>() };
  if (marks.length === 0) return found;
  const { id, title, createdAt, importMark, importKeyMark } = tickets;
  const any = sql`any(${`{${marks.join()}}`}::uuid[])`;
  const rows = await db
    .select({ id, title, createdAt, importMark, importKeyMark })
    .from(tickets)
    .where(sql`${importMark} = ${any} or ${importKeyMark} = ${any}`);
  for (const row of rows) {
    found.byMark.set(row.importMark!.replaceAll("-", ""), row);
    const second = row.importKeyMark?.replaceAll("-", "");
    if (second) found.byKeyMark.set(second, [...(found.byKeyMark.get(second) ?? []), row]);
  }
  return found;
}

/** PROJ-12 is one ticket wherever it turns up. Many trackers have a #12, ours among them. */
export function namesItsTracker(key: string | undefined): boolean {
  return key !== undefined && !/^#\d+$/.test(key);
}

export function keyMark(projectId: number, key: string): string {
  return digest([projectId, "key", key.toUpperCase()]);
}
