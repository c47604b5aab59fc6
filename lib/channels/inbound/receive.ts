import type { Email } from "postal-mime";
import { db } from "@/db/client";
import type { WayIn } from "@/db/schema";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { tokensIn } from "./addresses";
import { whyAutomatic } from "./automatic";
import { parseMessage } from "./body";
import { subjectOf } from "./content";
import { type Posted, post } from "./post";
import { HEAD_BYTES, MAX_BYTES, MAX_MEGABYTES } from "./read";
import { record } from "./record";
import { Repeated, isRefusal } from "./refusal";
import { chooseToken, senderOf } from "./sender";

export type Outcome = Posted | { refusal: string };

interface Delivery {
  way: WayIn;
  /** The addresses that the mail server was given, where it tells them. */
  envelope?: string[];
  /** The whole message's size, when `raw` is only its start. */
  size?: number;
}

export const TOO_LARGE = `It is larger than ${MAX_MEGABYTES} MB.`;
const UNREADABLE = "It could not be read as a mail.";
const NO_TOKEN = "It was not sent to a reply address or a private address.";
const DEAD_TOKEN = "The address that it was sent to is unknown, or has been reset.";

/**
 * The one handler of incoming mail. A message is posted or refused, and recorded either way. If this
 * throws, neither has happened, and the message should be delivered again.
 */
export async function receiveMail(
  raw: Buffer,
  { way, envelope = [], size = raw.length }: Delivery,
): Promise<Outcome> {
  const tooLarge = size > MAX_BYTES;
  const head = raw.subarray(0, HEAD_BYTES);
  const parsed = await parseMessage(tooLarge ? head : raw).catch(() => undefined);
  const email: Email = parsed ?? { headers: [], headerLines: [], attachments: [] };
  const tokens = tokensIn(email, envelope);
  const token = await chooseToken(email, tokens);
  const arrival = {
    way,
    sender: excerpt(cleanLine(senderOf(email)), 254),
    subject: subjectOf(email, tokens),
  };

  // Only the start is kept of a stranger's mail, or anyone could fill the database.
  const refuse = async (
    refusal: string,
    kept: Buffer | null = token && !tooLarge ? raw : head,
  ): Promise<Outcome> => {
    const ticketId = token?.purpose === "reply" ? token.thingId : undefined;
    await record(
      db(),
      { ...arrival, subject: kept && arrival.subject, original: kept },
      { refusal, ticketId },
    );
    return { refusal };
  };

  if (tooLarge) return refuse(TOO_LARGE);
  if (email.headers.length === 0) return refuse(UNREADABLE);
  const automatic = whyAutomatic(email);
  if (automatic) return refuse(automatic);
  if (!token) return refuse(tokens.length > 0 ? DEAD_TOKEN : NO_TOKEN);

  try {
    return await post(email, { ...arrival, original: raw }, token, tokens);
  } catch (error) {
    // A second copy could bring back what was erased from the first.
    if (error instanceof Repeated) return refuse(error.message, null);
    if (isRefusal(error)) return refuse(error.message);
    throw error;
  }
}
