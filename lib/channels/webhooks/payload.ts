import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Webhook, journalEntries } from "@/db/schema";
import { entryShape } from "@/lib/channels/api/v2/entry-shape";
import { forReader } from "@/lib/tracker/history/for-reader";
import { readEntries } from "@/lib/core/journal";
import { entryHeardBy, readerOf } from "./audience";

/** The body as the hook may see it now, or nothing if the entry has passed out of its sight. */
export async function payloadOf(webhook: Webhook, entryId: number): Promise<string | undefined> {
  const found = await readEntries(db(), and(eq(journalEntries.id, entryId), entryHeardBy(webhook)));
  const [entry] = await forReader(readerOf(webhook), found);
  if (!entry) return undefined;
  return JSON.stringify({
    type: `${entry.subject.type}.${entry.action}`,
    timestamp: entry.createdAt,
    data: entryShape.present(entry),
  });
}
