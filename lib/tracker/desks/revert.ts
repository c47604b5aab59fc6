import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { oldValues } from "@/lib/tracker/history/revert-checks";
import { deskJournal } from "./journal";
import { lockDesk } from "./records";
import { updateDesk } from "./update";

export async function revertDeskEntry(tx: Tx, actor: Actor, entry: JournalEntry): Promise<void> {
  const desk = await lockDesk(tx, actor, entry.subject.id);
  if (entry.action !== "update")
    throw new Conflict("A help desk keeps its settings. Turn it off in the project's settings.");
  await updateDesk.within(tx, actor, desk.id, oldValues(deskJournal, entry, desk));
}
