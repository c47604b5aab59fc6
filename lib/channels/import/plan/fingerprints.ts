import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Draft } from "../drafts/draft";

// A fingerprint identifies an imported ticket, so that importing a file again makes no duplicates.
// It is stored in `tickets.importMark`. It includes the project that the ticket was imported into,
// so it stays valid if the ticket is moved or deleted. A ticket from a Ticketee export is
// fingerprinted by its number, which is unique and is what "#12" means in that export. Such a
// ticket also has a fingerprint of its old key, in `tickets.importKeyMark`.

export interface ExistingTicket {
  id: number;
  title: string;
  createdAt: Date;
}

export function fingerprintOf(projectId: number, draft: Draft): string {
  if (draft.number) return digest([projectId, "number", draft.number]);
  return draft.key
    ? keyFingerprint(projectId, draft.key)
    : digest([projectId, "row", draft.content()]);
}

/**
 * The fingerprint of the ticket that "#12" refers to in a draft's text. In PROJ-7, that is PROJ-12.
 */
export function referenceFingerprint(
  projectId: number,
  draft: Pick<Draft, "key" | "number">,
  number: string,
): string {
  if (draft.number) return digest([projectId, "number", Number(number)]);
  return keyFingerprint(projectId, (/^(.*\D)\d+$/.exec(draft.key ?? "")?.[1] ?? "#") + number);
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** Finds the tickets of earlier imports that have any of these fingerprints. */
export async function findByFingerprints(
  db: Database,
  fingerprints: string[],
): Promise<{
  byFingerprint: Map<string, ExistingTicket>;
  byKeyFingerprint: Map<string, ExistingTicket[]>;
}> {
  const found = {
    byFingerprint: new Map<string, ExistingTicket>(),
    byKeyFingerprint: new Map<string, ExistingTicket[]>(),
  };
  if (fingerprints.length === 0) return found;
  const { id, title, createdAt, importMark, importKeyMark } = tickets;
  const any = sql`any(${`{${fingerprints.join()}}`}::uuid[])`;
  const rows = await db
    .select({ id, title, createdAt, importMark, importKeyMark })
    .from(tickets)
    .where(sql`${importMark} = ${any} or ${importKeyMark} = ${any}`);
  for (const row of rows) {
    found.byFingerprint.set(row.importMark!.replaceAll("-", ""), row);
    const second = row.importKeyMark?.replaceAll("-", "");
    if (second)
      found.byKeyFingerprint.set(second, [...(found.byKeyFingerprint.get(second) ?? []), row]);
  }
  return found;
}

/** A key such as PROJ-12 means the same ticket in any file, but many trackers have a #12. */
export function isGloballyUnique(key: string | undefined): boolean {
  return key !== undefined && !/^#\d+$/.test(key);
}

export function keyFingerprint(projectId: number, key: string): string {
  return digest([projectId, "key", key.toUpperCase()]);
}
