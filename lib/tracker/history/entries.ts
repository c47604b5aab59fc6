import { type SQL, and, eq, lt, ne, not, or } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, readEntries } from "@/lib/core/journal";
import { type Actor, entryVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId, toSerial } from "@/lib/platform/input/ids";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import { type Piece, wordDiff } from "@/lib/platform/text/word-diff";
import { isEcho } from "./echoes";
import { type ShownEntry, withEdits } from "./edits";
import { forReader } from "./for-reader";
import { withMarks } from "./marks";

export interface EntryPage {
  entries: ShownEntry[];
  /** Pass this as `before` for the next, older page. */
  older: number | undefined;
}

interface Reading {
  /** Shows a site admin every entry whole, even a link to a ticket that is in the trash. */
  audit?: boolean;
}

export async function getEntry(reader: Actor, entryId: Id, how: Reading = {}): Promise<ShownEntry> {
  const readable = and(eq(journalEntries.id, toSerial(entryId)), readableBy(reader, how));
  const [entry] = await withEdits(await forReader(reader, await readEntries(db(), readable), how));
  if (!entry) throw new NotFound("entry");
  return entry;
}

/** Compares the two versions of the text that an entry edited, or of this custom field's. */
export async function getDiff(reader: Actor, entryId: Id, fieldId?: Id): Promise<Piece[]> {
  const { id, lines } = await getEntry(reader, entryId);
  const wanted = fieldId === undefined ? null : toId(fieldId);
  const edit = lines.find(
    (line) => line.editEntryId === id && (line.fieldId ?? null) === wanted,
  )?.edit;
  if (!edit) throw new NotFound("edit");
  return wordDiff(edit.before, edit.after);
}

/**
 * Reads an entry that the actor has just made, even if that change has hidden its subject from
 * them.
 */
export async function getOwnEntry(actor: Actor, entryId: number): Promise<JournalEntry> {
  const readable = or(eq(journalEntries.actorId, actor.id ?? 0), entryVisibleTo(actor));
  const found = await readEntries(db(), and(eq(journalEntries.id, entryId), readable));
  const [entry] = await forReader(actor, found);
  if (!entry) throw new NotFound("entry");
  return entry;
}

/**
 * A project's entries. A comment's own are left out, because its ticket's entries stand for them, and a
 * link is shown from one of its ends.
 */
export function projectActivity(
  reader: Actor,
  projectId: number,
  before?: unknown,
): Promise<EntryPage> {
  return latestEntries(
    reader,
    and(
      eq(journalEntries.projectId, projectId),
      not(isEcho),
      ne(journalEntries.subjectType, "comment"),
    ),
    before,
  );
}

/**
 * A page of the entries that the reader may see, newest first and without their long texts. It
 * pages by id, so nothing is counted.
 */
export async function latestEntries(
  reader: Actor,
  where: SQL | undefined,
  before?: unknown,
  how: Reading = {},
): Promise<EntryPage> {
  const from = toSerial(before);
  const found = await readEntries(
    db(),
    and(where, readableBy(reader, how), from ? lt(journalEntries.id, from) : undefined),
    { latest: PAGE_SIZE + 1, withoutTexts: true },
  );
  const readable = await forReader(reader, found.slice(0, PAGE_SIZE), how);
  const entries = await withMarks(await withEdits(readable, { withoutTexts: true }));
  return { entries, older: found.length > PAGE_SIZE ? found[PAGE_SIZE - 1]!.id : undefined };
}

function readableBy(reader: Actor, { audit }: Reading): SQL | undefined {
  return audit && reader.admin ? undefined : entryVisibleTo(reader);
}
