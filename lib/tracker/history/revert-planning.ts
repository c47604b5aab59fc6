import { db } from "@/db/client";
import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, authorize, rightsOn } from "@/lib/core/permissions";
import { PLANNING_SETTINGS, projectJournal } from "@/lib/tracker/projects/journal";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { updateProject } from "@/lib/tracker/projects/update";
import { oldValues } from "./revert-checks";

const REVERTIBLE: string[] = [...PLANNING_SETTINGS, "publicAddress"];

/** Whether an entry changed a project's planning settings or its public address, and nothing else. */
export function isPlanningEntry({ subject, action, lines }: JournalEntry): boolean {
  return (
    subject.type === projectJournal.type &&
    action === "update" &&
    lines.every(({ property }) => REVERTIBLE.includes(property))
  );
}

/** Whether to offer "Revert" for an entry. The verb checks again. */
export async function mayRevertPlanning(actor: Actor, entry: JournalEntry): Promise<boolean> {
  if (!isPlanningEntry(entry)) return false;
  return (await rightsOn(db(), actor, { id: entry.subject.id })).has("manage");
}

export async function revertPlanning(tx: Tx, actor: Actor, entry: JournalEntry): Promise<void> {
  const project = await lockVisibleProject(tx, actor, entry.subject.id);
  await authorize(tx, actor, "manage", project);
  // By itself, the old unit would turn estimates on.
  const { usesEstimates } = project;
  const values = { usesEstimates, ...oldValues(projectJournal, entry, project) };
  await updateProject.within(tx, actor, project.id, values);
}
