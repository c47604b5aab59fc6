import { and, eq, or } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import { readEntries } from "@/lib/core/journal";
import { mutation } from "@/lib/core/mutation";
import { entryVisibleTo } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { type Id, toSerial } from "@/lib/platform/input/ids";
import { messageKind } from "@/lib/tracker/messages/kinds";
import type { Undone } from "@/lib/tracker/milestones/undo-closing";
import { placementJournal } from "@/lib/tracker/placement/journal";
import { revertTimeEntry } from "@/lib/tracker/time/revert";
import { WORKFLOW_SUBJECTS, revertWorkflowEntry } from "@/lib/tracker/workflows/revert";
import { DEFINITION_REVERTS } from "./revert-definition";
import { revertFileEntry } from "./revert-file";
import { revertMessageEntry } from "./revert-message";
import { revertMilestoneEntry } from "./revert-milestone";
import { revertPlacement } from "./revert-placement";
import { isPlanningEntry, revertPlanning } from "./revert-planning";
import { revertTicketEntry } from "./revert-ticket";
import { revertTopicEntry } from "./revert-topic";

/**
 * Reverts an entry by making the opposite change, as a new entry. It needs the same rights as the
 * ordinary verbs do.
 */
export const revertEntry = mutation(async (tx, actor, entryId: Id) => {
  const isOwnPlacement = and(
    eq(journalEntries.subjectType, placementJournal.type),
    eq(journalEntries.actorId, actor.id ?? 0),
  );
  const [entry] = await readEntries(
    tx,
    and(eq(journalEntries.id, toSerial(entryId)), or(entryVisibleTo(actor), isOwnPlacement)),
  );
  if (!entry) throw new NotFound("entry");
  if (entry.action === "erase" || entry.action === "purge")
    throw new Conflict(
      `${entry.action === "erase" ? "An erasure" : "A purge"} cannot be reverted.`,
    );

  const message = messageKind(entry.subject.type);
  const revertDefinition = DEFINITION_REVERTS[entry.subject.type];
  let undone: Undone | undefined;
  if (entry.subject.type === "ticket") await revertTicketEntry(tx, actor, entry);
  else if (entry.subject.type === "topic") await revertTopicEntry(tx, actor, entry);
  else if (message) await revertMessageEntry(tx, actor, message, entry);
  else if (entry.subject.type === "time_entry") await revertTimeEntry(tx, actor, entry);
  else if (entry.subject.type === "milestone")
    undone = await revertMilestoneEntry(tx, actor, entry);
  else if (entry.subject.type === "file") await revertFileEntry(tx, actor, entry);
  else if (entry.subject.type === placementJournal.type) await revertPlacement(tx, actor, entry);
  else if (WORKFLOW_SUBJECTS.includes(entry.subject.type))
    await revertWorkflowEntry(tx, actor, entry);
  else if (isPlanningEntry(entry)) await revertPlanning(tx, actor, entry);
  else if (revertDefinition) await revertDefinition(tx, actor, entry);
  else
    throw new Conflict(
      "Only changes to tickets, comments, topics, posts, milestones, workflows, types and fields can be reverted.",
    );
  return { type: entry.subject.type, id: entry.subject.id, undone };
});
