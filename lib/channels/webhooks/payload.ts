import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Webhook, journalEntries } from "@/db/schema";
import { entryShape } from "@/lib/channels/api/v2/entry-shape";
import { readEntries } from "@/lib/core/journal";
import { forReader } from "@/lib/tracker/history/for-reader";
import { entrySentTo, viewerOf } from "./audience";

/** The request body under the webhook's current rights. Undefined if it may no longer see the entry. */
export async function payloadOf(webhook: Webhook, entryId: number): Promise<string | undefined> {
  const found = await readEntries(db(), and(eq(journalEntries.id, entryId), entrySentTo(webhook)));
  const [entry] = await forReader(viewerOf(webhook), found);
  if (!entry) return undefined;
  return JSON.stringify({
    type: `${entry.subject.type}.${entry.action}`,
    timestamp: entry.createdAt,
    data: entryShape.present(entry),
  });
}
