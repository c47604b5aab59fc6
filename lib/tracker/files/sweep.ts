import { and, isNull, lt } from "drizzle-orm";
import { db } from "@/db/client";
import { files } from "@/db/schema";
import { DAY_MS } from "@/lib/platform/time/days";
import { removeGarbage } from "./blobs";
import { sweepScratch } from "./scratch";

/**
 * A background task that removes uploads not attached within a day, and what a crash left behind.
 */
export async function sweepFiles(): Promise<void> {
  const yesterday = new Date(Date.now() - DAY_MS);
  await db()
    .delete(files)
    .where(and(isNull(files.parentId), lt(files.createdAt, yesterday)));
  await sweepScratch(yesterday);
  await removeGarbage();
}
