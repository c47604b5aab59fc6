import { buffer } from "node:stream/consumers";
import { and, eq, ilike, inArray, or } from "drizzle-orm";
import { type BlobRow, blobs, comments, files } from "@/db/schema";
import { type Pattern, containsText } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { MB } from "@/lib/tracker/files/limits";
import { PARENTS } from "@/lib/tracker/files/parents";
import { openStore } from "@/lib/tracker/files/stores";

/** A message's headers and text come before its files. */
const BYTES_READ = MB;

/** Purges the attached `.eml` files of a locked ticket that have the address, in any revision. */
export async function purgeAttachedMail(tx: Tx, ticketId: number, address: Pattern): Promise<void> {
  const commentIds = tx
    .select({ id: comments.id })
    .from(comments)
    .where(eq(comments.ticketId, ticketId));
  const attached = or(
    and(eq(files.parentType, "ticket"), eq(files.parentId, ticketId)),
    and(eq(files.parentType, "comment"), inArray(files.parentId, commentIds)),
  );
  const revisions = await tx
    .select({ file: files, blob: blobs })
    .from(files)
    .innerJoin(blobs, eq(blobs.fileId, files.id))
    .where(and(attached, or(ilike(blobs.name, "%.eml"), ilike(files.name, "%.eml"))));

  const purged = new Set<number>();
  for (const { file, blob } of revisions) {
    if (purged.has(file.id) || !containsText(await startOf(blob), address)) continue;
    await tx.journal.purge(PARENTS[file.parentType!].journal, file);
    purged.add(file.id);
  }
  if (purged.size > 0) await enqueue(tx, "removeGarbage", undefined, { key: "removeGarbage" });
}

async function startOf(blob: BlobRow): Promise<string> {
  const bytes = await buffer(await (await openStore(blob.store)).read(blob));
  return bytes.toString("utf8", 0, BYTES_READ).replace(/=\r?\n/g, "");
}
