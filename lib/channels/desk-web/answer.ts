import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Contact, tickets } from "@/db/schema";
import { type Limit, countAttempt } from "@/lib/accounts/auth/throttle";
import type { Device } from "@/lib/accounts/sign-ins/start";
import { redactTokens } from "@/lib/channels/inbound/redact";
import { type Actor, outsider } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { parse, peek } from "@/lib/platform/input/parse";
import { markdownFromText } from "@/lib/platform/markdown/from-text";
import { BLOCKED_ANSWER, isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { contactByToken, linkTokenOf, replyTokenOf } from "@/lib/tracker/contacts/tokens";
import type { IncomingFiles } from "@/lib/tracker/files/receive";
import type { IncomingFile } from "@/lib/tracker/files/spool";
import { uploadFiles } from "@/lib/tracker/files/upload";
import { answerRequest } from "@/lib/tracker/requests/answer";
import { typedAnswerInput } from "./input";
import { answerLimits, uploadLimits, volumeLimits, volumeStep } from "./limits";

export const DEAD_LINK =
  "This link no longer works. Copy your text, and send it as a reply to our latest mail.";

/** Posts plain text, and files from `uploadByLink`, as the contact whose link this is. */
export async function answerByLink(token: unknown, input: unknown, key: unknown): Promise<void> {
  const { contact, actor } = await writerOf(token);
  const { text } = parse(typedAnswerInput, input);
  await countAttempt(db(), answerLimits(contact.id));
  // Whoever read a pasted link could go on answering as this contact.
  const redacted = redactTokens(text, [linkTokenOf(contact)!, replyTokenOf(contact)]);
  const answer = { text: markdownFromText(redacted), fileIds: peek(input, "fileIds") };
  await answerRequest.once(String(key), actor, contact.id, answer);
}

/** Stores files that only this contact can attach. The link is checked before a byte is read. */
export async function uploadByLink(
  token: unknown,
  incoming: IncomingFiles,
  device: Device,
): Promise<number[]> {
  const { contact, actor } = await writerOf(token);
  async function* counted(): AsyncGenerator<IncomingFile> {
    for await (const file of incoming) {
      await countAttempt(db(), uploadLimits(contact.id, device));
      yield { ...file, bytes: metered(file.bytes, volumeLimits(contact.id, device)) };
    }
  }
  return uploadFiles(actor, counted());
}

async function* metered(bytes: IncomingFile["bytes"], limits: Limit[]): AsyncGenerator<Uint8Array> {
  const step = volumeStep();
  let uncounted = 0;
  for await (const chunk of bytes) {
    for (uncounted += chunk.length; uncounted >= step; uncounted -= step)
      await countAttempt(db(), limits);
    yield chunk;
  }
}

async function writerOf(token: unknown): Promise<{ contact: Contact; actor: Actor }> {
  const contact = await contactByToken(db(), token, "contact link");
  if (!contact) throw new Forbidden(DEAD_LINK);
  const [ticket] = await db()
    .select({ projectId: tickets.projectId })
    .from(tickets)
    .where(eq(tickets.id, contact.ticketId));
  if (!ticket || (await isBlocked(db(), ticket.projectId, contact.email!)))
    throw new Forbidden(BLOCKED_ANSWER);
  return { contact, actor: outsider("web", { contactId: contact.id }) };
}
