import { buffer } from "node:stream/consumers";
import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type BlobRow, blobs, files } from "@/db/schema";
import type { MailedFile } from "@/emails/desk-mail";
import { MB } from "@/lib/tracker/files/limits";
import type { ParentRef } from "@/lib/tracker/files/parents";
import { attachedTo } from "@/lib/tracker/files/records";
import { openStore } from "@/lib/tracker/files/stores";
import { isImage } from "@/lib/tracker/files/types";

// In base64 this stays under 10,240,000 bytes, the most that Postfix takes by default.
const MAX_ATTACHED_BYTES = 7 * MB;

/** The files of a text, with the content of those that fit into one mail. Smaller ones go first. */
export async function filesToMail(parent: ParentRef, text: string): Promise<MailedFile[]> {
  const rows = await db()
    .select({ id: files.id, name: files.name, blob: blobs })
    .from(files)
    .innerJoin(blobs, and(eq(blobs.fileId, files.id), eq(blobs.revision, files.revision)))
    .where(attachedTo(parent))
    .orderBy(blobs.size, files.id);

  const mailed: MailedFile[] = [];
  let total = 0;
  for (const { id, name, blob } of rows) {
    total += blob.size;
    const isInline = isImage(blob.contentType) && showsImage(text, id);
    const attachment = total <= MAX_ATTACHED_BYTES && {
      filename: name,
      contentType: typeInMail(blob),
      content: (await buffer(await (await openStore(blob.store)).read(blob))).toString("base64"),
      ...(isInline && { contentId: `file-${id}@ticketee` }),
    };
    mailed.push({ id, name, size: blob.size, ...(attachment && { attachment }) });
  }
  return mailed.sort((a, b) => a.id - b.id);
}

function showsImage(text: string, fileId: number): boolean {
  return new RegExp(String.raw`!\[[^\n]{0,600}?\]\(\S{0,300}/files/${fileId}(?!\d)`).test(text);
}

/** MIME forbids base64 for a part that holds other parts. */
function typeInMail({ contentType }: BlobRow): string {
  return /^(message|multipart)\//.test(contentType) ? "application/octet-stream" : contentType;
}
