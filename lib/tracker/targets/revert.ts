import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { oldValues } from "@/lib/tracker/history/revert-checks";
import { UNSET } from "./input";
import { targetsJournal } from "./journal";
import { lockTargets } from "./settings";
import { updateTargets } from "./update";

export async function revertTargetsEntry(tx: Tx, actor: Actor, entry: JournalEntry): Promise<void> {
  const { projectId, settings } = await lockTargets(tx, actor, entry.subject.id);
  // This also refuses to revert the first entry over a later change.
  const before = oldValues(targetsJournal, entry, settings);
  await updateTargets.within(tx, actor, projectId, entry.action === "create" ? UNSET : before);
}
