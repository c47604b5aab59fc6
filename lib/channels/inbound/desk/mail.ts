import { createHash } from "node:crypto";
import type { Email } from "postal-mime";
import { textOf } from "../body";
import type { ReceivedMail } from "../record";
import type { Writer } from "./writer";

/** A message to a help desk, as it arrives or is released. */
export interface DeskMail {
  email: Email;
  record: ReceivedMail & { subject: string; original: Buffer };
  writer: Writer;
  /** Those in its recipients and its thread's ids, valid or not. */
  tokens: string[];
  /** Set if the original is only the start of the message. */
  tooLarge: boolean;
}

/**
 * Identifies the deliveries of one message to one desk or ticket, by whichever address. It covers the
 * content too, because some senders omit the Message-ID and some reuse it.
 */
export async function fingerprintOf(
  { email, record, writer, tooLarge }: DeskMail,
  target: [kind: "desk" | "ticket", id: number],
): Promise<string> {
  const files = email.attachments.map(({ filename, content }) => [
    filename,
    (content as ArrayBuffer).byteLength,
  ]);
  // Where a start ends depends on the headers that each delivery has added.
  const content = tooLarge ? [] : [(await textOf(email, record.original)).trim(), files];
  const parts = [target, writer.email, email.messageId ?? [email.date, email.subject], content];
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
