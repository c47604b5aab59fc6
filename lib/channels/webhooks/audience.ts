import { type SQL, and, eq, or } from "drizzle-orm";
import { type Webhook, journalEntries } from "@/db/schema";
import { type Action, type Actor, type Viewer, entryVisibleTo } from "@/lib/core/permissions";

/** A hook reads as someone would who can view its project, and is involved in nothing. */
export function readerOf({ projectId, confidential }: Webhook, ...more: Action[]): Actor & Viewer {
  const actions: Action[] = confidential ? ["view", "view confidential"] : ["view"];
  return {
    id: null,
    admin: false,
    via: "system",
    holds: { projectId, actions: [...actions, ...more] },
  };
}

/** A condition on `journal_entries`. A viewer sees a ticket or a topic go, so its deletion, which has no lines, is told. */
export function entryHeardBy(webhook: Webhook): SQL {
  const deletionOf = (type: string, needed: Action): SQL | undefined =>
    and(
      eq(journalEntries.subjectType, type),
      eq(journalEntries.action, "delete"),
      entryVisibleTo(readerOf(webhook, needed)),
    );
  return or(
    entryVisibleTo(readerOf(webhook)),
    deletionOf("ticket", "delete tickets"),
    deletionOf("topic", "manage"),
  )!;
}
