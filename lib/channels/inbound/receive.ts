import type { Email } from "postal-mime";
import type { InboundChannel } from "@/db/schema";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { recipientTokens } from "./addresses";
import { automaticMailReason } from "./automatic";
import { parseMessage } from "./body";
import { subjectOf } from "./content";
import { threadTokens } from "./desk/contact-token";
import { type Outcome, receiveDeskMail } from "./desk/route";
import { postMail } from "./post";
import { countMessage } from "./rate-limit";
import { HEAD_BYTES, MAX_BYTES, MAX_MEGABYTES } from "./read";
import { DuplicateDelivery, causeOf, isRefusal } from "./refusal";
import { refuseDuplicate, refuseMail } from "./refuse";
import { readReport } from "./reports";
import { chooseToken, senderOf } from "./sender";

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
 * The entry point for all incoming mail. It posts, holds or refuses the message, and records it.
 * If it throws, it has done none of these, and the message should be delivered again.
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
  const inThread = threadTokens(email);
  const token = await chooseToken(email, tokens);
  const mail = {
    way,
    sender: excerpt(cleanLine(senderOf(email)), 254),
    subject: subjectOf(email, [...tokens, ...inThread]),
  };
  const arrival = { email, token, mail: { ...mail, original: tooLarge ? head : raw } };
  const atDesk = await receiveDeskMail(arrival, { envelope, tokens, inThread, tooLarge });
  if (atDesk) return atDesk;

  const report = readReport(email);
  const automaticReason = report?.refusal ?? automaticMailReason(email, token?.purpose);
  const undelivered = report?.undelivered;

  if (token && (tooLarge || automaticReason)) await countMessage(token);
  if (tooLarge) {
    const cause = automaticReason ? undefined : "too large";
    return refuseMail(arrival, TOO_LARGE, { cause, undelivered });
  }
  if (email.headers.length === 0) return refuseMail(arrival, UNREADABLE);
  if (automaticReason) return refuseMail(arrival, automaticReason, { undelivered });
  if (tokens.length === 0) return refuseMail(arrival, NO_TOKEN, { cause: "no token" });
  if (!token) return refuseMail(arrival, INVALID_TOKEN, { cause: "unknown token" });

  try {
    return await postMail(email, arrival.mail, token, tokens);
  } catch (error) {
    if (error instanceof DuplicateDelivery) return refuseDuplicate(arrival, error);
    if (isRefusal(error)) return refuseMail(arrival, error.message, { cause: causeOf(error) });
    throw error;
  }
}
