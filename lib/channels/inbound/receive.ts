import type { Email } from "postal-mime";
import { db } from "@/db/client";
import type { InboundChannel } from "@/db/schema";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { recipientTokens } from "./addresses";
import { automaticMailReason } from "./automatic";
import { parseMessage } from "./body";
import { subjectOf } from "./content";
import { type Posted, postMail } from "./post";
import { HEAD_BYTES, MAX_BYTES, MAX_MEGABYTES } from "./read";
import { recordMail } from "./record";
import { DuplicateDelivery, isRefusal } from "./refusal";
import { chooseToken, senderOf } from "./sender";

export type Outcome = Posted | { refusal: string };

interface Delivery {
  way: InboundChannel;
  /** The SMTP envelope's recipients, if the mail server passes them on. */
  envelope?: string[];
  /** The whole message's size, when `raw` is only its start. */
  size?: number;
}

export const TOO_LARGE = `It is larger than ${MAX_MEGABYTES} MB.`;
const UNREADABLE = "It could not be read as a mail.";
const NO_TOKEN = "It was not sent to a reply address or a private address.";
const INVALID_TOKEN = "The address that it was sent to is unknown, or has been reset.";

/**
 * The entry point for all incoming mail. It posts or refuses the message, and records it either
 * way. If it throws, it has done neither, and the message should be delivered again.
 */
export async function receiveMail(
  raw: Buffer,
  { way, envelope = [], size = raw.length }: Delivery,
): Promise<Outcome> {
  const tooLarge = size > MAX_BYTES;
  const head = raw.subarray(0, HEAD_BYTES);
  const parsed = await parseMessage(tooLarge ? head : raw).catch(() => undefined);
  const email: Email = parsed ?? { headers: [], headerLines: [], attachments: [] };
  const tokens = recipientTokens(email, envelope);
  const token = await chooseToken(email, tokens);
  const mail = {
    way,
    sender: excerpt(cleanLine(senderOf(email)), 254),
    subject: subjectOf(email, tokens),
  };

  // Without a valid token, only the start of a message is stored, or anyone could fill the
  // database.
  const refuse = async (
    refusal: string,
    original: Buffer | null = token && !tooLarge ? raw : head,
  ): Promise<Outcome> => {
    const ticketId = token?.purpose === "reply" ? token.thingId : undefined;
    await recordMail(
      db(),
      { ...mail, subject: original && mail.subject, original },
      { refusal, ticketId },
    );
    return { refusal };
  };

  if (tooLarge) return refuse(TOO_LARGE);
  if (email.headers.length === 0) return refuse(UNREADABLE);
  const automaticReason = automaticMailReason(email);
  if (automaticReason) return refuse(automaticReason);
  if (!token) return refuse(tokens.length > 0 ? INVALID_TOKEN : NO_TOKEN);

  try {
    return await postMail(email, { ...mail, original: raw }, token, tokens);
  } catch (error) {
    // Store no copy of a duplicate: it could bring back text that was erased from the first
    // delivery.
    if (error instanceof DuplicateDelivery) return refuse(error.message, null);
    if (isRefusal(error)) return refuse(error.message);
    throw error;
  }
}
