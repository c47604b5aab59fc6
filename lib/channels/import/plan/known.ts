import { and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Draft } from "../drafts/draft";
import { type Earlier, keyMark, markOf, namesItsTracker, ticketsMarked } from "./marks";

type Original = Earlier & { oldKey: string | null };

/**
 * The tickets that the project has already, for those rows that are one. A ticket can arrive twice
 * by different ways: from its tracker's file, and from the export of a project that imported that.
 */
export async function knownTickets(
  db: Database,
  projectId: number,
  drafts: Draft[],
): Promise<Map<Draft, Earlier>> {
  const marks = drafts.map((draft) => ({
    draft,
    own: markOf(projectId, draft),
    ofKey: draft.number ? keyMark(projectId, draft.key!) : undefined,
  }));
  const wanted = marks.flatMap(({ own, ofKey }) => (ofKey ? [own, ofKey] : own));
  const { byMark, byKeyMark } = await ticketsMarked(db, wanted);
  const originals = await ticketsNumbered(db, projectId, drafts.flatMap(numbersOf));

  const known = new Map<Draft, Earlier>();
  for (const { draft, own, ofKey = own } of marks) {
    const ofSameKey = [byMark.get(ofKey) ?? [], byKeyMark.get(ofKey) ?? []].flat();
    const ticket =
      numbersOf(draft)
        .map((number) => originals.get(number))
        .find((original) => original && isOriginal(draft, original)) ??
      byMark.get(own) ??
      ofSameKey.find((one) => one.title === draft.title || isAsOld(draft, one)) ??
      (namesItsTracker(draft.key) ? ofSameKey[0] : undefined);
    if (ticket) known.set(draft, ticket);
  }
  return known;
}

/** What an exported ticket may be called in the very project that it came from. */
function numbersOf({ number, key = "" }: Draft): number[] {
  if (!number) return [];
  return /^#\d{1,9}$/.test(key) ? [number, Number(key.slice(1))] : [number];
}

async function ticketsNumbered(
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

// The time is not enough: the tickets of one import may share it, and be numbered anew.
function isOriginal(draft: Draft, ticket: Original): boolean {
  const key = ticket.oldKey ?? `#${ticket.id}`;
  return isAsOld(draft, ticket) && (key === draft.key || ticket.title === draft.title);
}

// A spreadsheet that saves the file again may drop the seconds.
function isAsOld(draft: Draft, ticket: Earlier): boolean {
  return Math.abs(Number(ticket.createdAt) - Number(draft.createdAt)) < 60_000;
}
