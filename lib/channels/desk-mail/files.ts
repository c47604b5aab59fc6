import { buffer } from "node:stream/consumers";
import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type BlobRow, blobs, files } from "@/db/schema";
import type { MailedFile } from "@/emails/desk-mail";
import type { Attachment } from "@/lib/platform/mail/message";
import { MB } from "@/lib/tracker/files/limits";
import type { ParentRef } from "@/lib/tracker/files/parents";
import { attachedTo } from "@/lib/tracker/files/records";
import { openStore } from "@/lib/tracker/files/stores";
import { isImage } from "@/lib/tracker/files/types";

// In base64 this stays under 10,240,000 bytes, the most that Postfix takes by default.
const MAX_ATTACHED_BYTES = 7 * MB;

export type StoredFile = MailedFile & { blob: BlobRow };

/** The files of a text, and which of them fit into one mail. The smaller ones get the room. */
export async function filesToMail(parent: ParentRef, text: string): Promise<StoredFile[]> {
  const rows = await db()
    .select({ id: files.id, name: files.name, blob: blobs })
    .from(files)
    .innerJoin(blobs, and(eq(blobs.fileId, files.id), eq(blobs.revision, files.revision)))
    .where(attachedTo(parent))
    .orderBy(blobs.size, files.id);

  let total = 0;
  const mailed = rows.map(({ id, name, blob }) => {
    total += blob.size;
    const attached = total <= MAX_ATTACHED_BYTES;
    const isInline = attached && isImage(blob.contentType) && showsImage(text, id);
    const contentId = isInline ? `file-${id}@ticketee` : undefined;
    return { id, name, blob, size: blob.size, attached, contentId };
  });
  return mailed.sort((a, b) => a.id - b.id);
}

export function readAttachments(stored: StoredFile[]): Promise<Attachment[]> {
  return Promise.all(
    stored
      .filter(({ attached }) => attached)
      .map(async ({ name, blob, contentId }) => {
        const bytes = await buffer(await (await openStore(blob.store)).read(blob));
        const content = bytes.toString("base64");
        return { filename: name, contentType: typeInMail(blob), content, contentId };
      }),
  );
}

function showsImage(text: string, fileId: number): boolean {
  return new RegExp(String.raw`!\[[^\n]{0,600}?\]\(\S{0,300}/files/${fileId}(?!\d)`).test(text);
}

/** MIME forbids base64 for a part that holds other parts. */
function typeInMail({ contentType }: BlobRow): string {
  return /^(message|multipart)\//.test(contentType) ? "application/octet-stream" : contentType;
}
