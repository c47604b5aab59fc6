import { type SQL, and, eq, or } from "drizzle-orm";
import { type Webhook, journalEntries } from "@/db/schema";
import { type Action, type Actor, type Viewer, entryVisibleTo } from "@/lib/core/permissions";

/** A webhook has the rights of a viewer of its project who is no ticket's author or assignee. */
export function viewerOf(
  { projectId, confidential, internal }: Webhook,
  ...more: Action[]
): Actor & Viewer {
  const actions: Action[] = ["view"];
  if (confidential) actions.push("view confidential");
  if (internal) actions.push("view internal");
  return {
    id: null,
    admin: false,
    via: "system",
    holds: { projectId, actions: [...actions, ...more] },
  };
}

/**
 * A condition on `journal_entries`. Deletions of tickets, topics and milestones are sent too: they have
 * no lines, and viewers can see that the record is gone.
 */
export function entrySentTo(webhook: Webhook): SQL {
  const deletionOf = (type: string, needed: Action): SQL | undefined =>
    and(
      eq(journalEntries.subjectType, type),
      eq(journalEntries.action, "delete"),
      entryVisibleTo(viewerOf(webhook, needed)),
    );
  return or(
    entryVisibleTo(viewerOf(webhook)),
    deletionOf("ticket", "delete tickets"),
    deletionOf("topic", "manage"),
    deletionOf("milestone", "manage"),
  )!;
}
