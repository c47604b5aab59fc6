import { eq, or } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import { NotFound } from "@/lib/platform/errors";
import { fileJournal } from "@/lib/tracker/files/journal";
import { lockFileToChange } from "@/lib/tracker/files/records";
import { removeFile } from "@/lib/tracker/files/remove";
import { returnToRevision } from "@/lib/tracker/files/replace";
import { restoreFile } from "@/lib/tracker/files/restore";
import { type JournalEntry, readEntries } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, fileRestorableBy, fileVisibleTo } from "@/lib/core/permissions";
import { checkStillAsLeft, oldValues } from "./opposites";

export async function revertFileEntry(tx: Tx, actor: Actor, entry: JournalEntry): Promise<void> {
  const known = or(fileVisibleTo(actor), fileRestorableBy(actor));
  const { file } = await lockFileToChange(tx, actor, entry.subject.id, known);
  checkStillAsLeft(entry, file);

  if (entry.action === "update") {
    const { revision } = oldValues(fileJournal, entry, file);
    await returnToRevision.within(tx, actor, file.id, Number(revision));
  } else {
    await (entry.action === "delete" ? restoreFile : removeFile).within(tx, actor, file.id);
  }
}

/** Reverts what a parent's entry says of its files. Says whether that was all of the entry. */
export async function revertFileLines(tx: Tx, actor: Actor, entry: JournalEntry): Promise<boolean> {
  const lines = entry.lines.filter(({ kind }) => kind === "attachment");
  // Additions are undone first, which makes room for what comes back.
  for (const line of lines.toSorted((one, other) => Number(other.new) - Number(one.new))) {
    const [own] = await readEntries(tx, eq(journalEntries.id, line.targetEntryId ?? 0));
    if (!own) throw new NotFound("file");
    await revertFileEntry(tx, actor, own);
  }
  return lines.length === entry.lines.length;
}
