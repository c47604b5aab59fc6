import type { Attachment, Email } from "postal-mime";
import { Invalid } from "@/lib/platform/errors";
import { currentLimits } from "@/lib/tracker/files/current-limits";
import { uploadFiles } from "@/lib/tracker/files/upload";
import type { Actor } from "@/lib/core/permissions";
import { excerpt } from "@/lib/platform/text/clean";
import { counted } from "@/lib/platform/text/humanize";
import { withoutTokens } from "./redact";

const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-signature$/;
const MOST_NOTES = 5;

/** Stores a message's files as the sender's uploads. One that breaks a limit costs only itself. */
export async function uploadAttachments(
  actor: Actor,
  { attachments }: Email,
  tokens: string[],
): Promise<{ fileIds: number[]; notes: string[] }> {
  const wanted = attachments.filter(({ mimeType }) => !SIGNATURE.test(mimeType));
  const { count } = currentLimits();
  const fileIds: number[] = [];
  const problems: string[] = [];

  for (const attachment of wanted.slice(0, 2 * count)) {
    if (fileIds.length === count) break;
    const file = { name: nameOf(attachment), bytes: [bytesOf(attachment, tokens)] };
    try {
      fileIds.push(...(await uploadFiles(actor, [file])));
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      problems.push(`Not attached: ${excerpt(error.message, 300)}`);
    }
  }
  const untold = wanted.length - fileIds.length - Math.min(problems.length, MOST_NOTES);
  const rest =
    untold > 0 ? [`Not attached: ${counted(untold, "more file")}. An admin has the original.`] : [];
  return { fileIds, notes: [...problems.slice(0, MOST_NOTES), ...rest] };
}

function nameOf({ filename, mimeType }: Attachment): string {
  if (filename) return filename;
  if (mimeType === "message/rfc822") return "message.eml";
  return mimeType.startsWith("image/") ? mimeType.replace("/", ".") : "attachment";
}

/**
 * An attached notification holds its reply address, and so does quoted history that a server has
 * made a text file of. Other files are left as they are.
 */
function bytesOf({ content, mimeType, filename }: Attachment, tokens: string[]): Buffer {
  const bytes = Buffer.from(content as ArrayBuffer);
  if (!/^(message|text)\//.test(mimeType) && !/\.eml$/i.test(filename ?? "")) return bytes;
  return Buffer.from(withoutTokens(bytes.toString("latin1"), tokens), "latin1");
}
