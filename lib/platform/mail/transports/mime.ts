import type { SendMailOptions } from "nodemailer";
import type { Message } from "../message";

/**
 * Gives nodemailer fixed values for what it would generate, so that every attempt sends the same
 * bytes.
 */
export function mimeOptions(message: Message): SendMailOptions {
  const { id, messageId = id, date, to, attachments, ...parts } = message;
  const fixed = {
    messageId: `<${messageId}>`,
    date: new Date(date),
    baseBoundary: id.slice(0, 18),
  };
  const files = attachments?.map(({ contentId, ...file }) => ({
    ...file,
    encoding: "base64",
    // By default, nodemailer would send a message/* file inline, as it is.
    contentTransferEncoding: "base64" as const,
    contentDisposition: contentId ? ("inline" as const) : ("attachment" as const),
    cid: contentId,
  }));
  return { ...parts, ...fixed, to: { name: "", address: to }, attachments: files };
}
