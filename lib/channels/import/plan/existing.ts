import { and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Draft } from "../drafts/draft";
import {
  type ExistingTicket,
  keyFingerprint,
  fingerprintOf,
  isGloballyUnique,
  findByFingerprints,
} from "./fingerprints";

type Original = ExistingTicket & { oldKey: string | null };

/**
 * Finds the drafts that the project already has as tickets. The same ticket can arrive by two
 * routes: in its tracker's file, and in the export of a project that imported that file.
 */
export async function findExistingTickets(
  db: Database,
  projectId: number,
  drafts: Draft[],
): Promise<Map<Draft, ExistingTicket>> {
  const candidates = drafts.map((draft) => ({
    draft,
    fingerprint: fingerprintOf(projectId, draft),
    oldKeyFingerprint: draft.number ? keyFingerprint(projectId, draft.key!) : undefined,
  }));
  const wanted = candidates.flatMap(({ fingerprint, oldKeyFingerprint }) =>
    oldKeyFingerprint ? [fingerprint, oldKeyFingerprint] : fingerprint,
  );
  const { byFingerprint, byKeyFingerprint } = await findByFingerprints(db, wanted);
  const originals = await findByNumbers(db, projectId, drafts.flatMap(possibleNumbers));

  const known = new Map<Draft, ExistingTicket>();
  for (const { draft, fingerprint, oldKeyFingerprint = fingerprint } of candidates) {
    const sameKeyTickets = [
      byFingerprint.get(oldKeyFingerprint) ?? [],
      byKeyFingerprint.get(oldKeyFingerprint) ?? [],
    ].flat();
    const ticket =
      possibleNumbers(draft)
        .map((number) => originals.get(number))
        .find((original) => original && isOriginal(draft, original)) ??
      byFingerprint.get(fingerprint) ??
      sameKeyTickets.find((one) => one.title === draft.title || hasSameCreationTime(draft, one)) ??
      (isGloballyUnique(draft.key) ? sameKeyTickets[0] : undefined);
    if (ticket) known.set(draft, ticket);
  }
  return known;
}

/** The numbers that an exported ticket may have here, if it was first created in this project. */
function possibleNumbers({ number, key = "" }: Draft): number[] {
  if (!number) return [];
  return /^#\d{1,9}$/.test(key) ? [number, Number(key.slice(1))] : [number];
}

async function findByNumbers(
  db: Database,
  projectId: number,
  numbers: number[],
): Promise<Map<number, Original>> {
  if (numbers.length === 0) return new Map();
  const rows = await db
    .select({
      id: tickets.id,
      title: tickets.title,
      createdAt: tickets.createdAt,
      oldKey: tickets.oldKey,
    })
    .from(tickets)
    .where(and(eq(tickets.projectId, projectId), inArray(tickets.id, numbers)));
  return new Map(rows.map((row) => [row.id, row]));
}

// The creation time alone is not enough: the tickets of one import can share it, and are
// renumbered.
function isOriginal(draft: Draft, ticket: Original): boolean {
  const key = ticket.oldKey ?? `#${ticket.id}`;
  return hasSameCreationTime(draft, ticket) && (key === draft.key || ticket.title === draft.title);
}

// Allows a minute's difference, because a spreadsheet that saves the file may drop the seconds.
function hasSameCreationTime(draft: Draft, ticket: ExistingTicket): boolean {
  return Math.abs(Number(ticket.createdAt) - Number(draft.createdAt)) < 60_000;
}
