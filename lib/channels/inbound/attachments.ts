import type { Attachment, Email } from "postal-mime";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { excerpt } from "@/lib/platform/text/clean";
import { counted } from "@/lib/platform/text/humanize";
import { currentLimits } from "@/lib/tracker/files/current-limits";
import { uploadFiles } from "@/lib/tracker/files/upload";
import { redactTokens } from "./redact";

const SIGNATURE_TYPE = /^application\/(x-)?(pkcs7|pgp)-signature$/;
const MAX_NOTES = 5;

/**
 * Stores a message's attachments as the sender's uploads. An attachment that breaks a limit is
 * skipped with a note, and does not fail the message.
 */
export async function uploadAttachments(
  actor: Actor,
  { attachments }: Email,
  tokens: string[],
): Promise<{ fileIds: number[]; notes: string[] }> {
  const wanted = attachments.filter(({ mimeType }) => !SIGNATURE_TYPE.test(mimeType));
  const { count: maxFiles } = currentLimits();
  const fileIds: number[] = [];
  const problems: string[] = [];

  for (const attachment of wanted.slice(0, 2 * maxFiles)) {
    if (fileIds.length === maxFiles) break;
    const file = { name: fileNameOf(attachment), bytes: [redactedBytes(attachment, tokens)] };
    try {
      fileIds.push(...(await uploadFiles(actor, [file])));
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      problems.push(`Not attached: ${excerpt(error.message, 300)}`);
    }
  }
  const unlistedCount = wanted.length - fileIds.length - Math.min(problems.length, MAX_NOTES);
  const summary =
    unlistedCount > 0
      ? [`Not attached: ${counted(unlistedCount, "more file")}. An admin has the original.`]
      : [];
  return { fileIds, notes: [...problems.slice(0, MAX_NOTES), ...summary] };
}

function fileNameOf({ filename, mimeType }: Attachment): string {
  if (filename) return filename;
  if (mimeType === "message/rfc822") return "message.eml";
  return mimeType.startsWith("image/") ? mimeType.replace("/", ".") : "attachment";
}

/**
 * Redacts tokens from attached messages and text files. An attached notification contains its reply
 * address, and so does quoted history that a mail server has turned into a text file.
 */
function redactedBytes({ content, mimeType, filename }: Attachment, tokens: string[]): Buffer {
  const bytes = Buffer.from(content as ArrayBuffer);
  if (!/^(message|text)\//.test(mimeType) && !/\.eml$/i.test(filename ?? "")) return bytes;
  return Buffer.from(redactTokens(bytes.toString("latin1"), tokens), "latin1");
}
