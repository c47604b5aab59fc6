import type { Email } from "postal-mime";
import { db } from "@/db/client";
import type { RefusalCause } from "@/emails/refusal";
import type { Token } from "@/lib/accounts/mail-keys/tokens";
import { type Undelivered, isKnownAddress, recordBounce } from "@/lib/channels/mail/bounces/record";
import { queueNotices } from "./notice";
import { mayKeepWhole } from "./rate-limit";
import { HEAD_BYTES } from "./read";
import { type ReceivedMail, recordMail } from "./record";

export interface Arrival {
  email: Email;
  token: Token | undefined;
  mail: ReceivedMail;
}

interface Consequences {
  /** Set if a person wrote the mail and can mend this. */
  cause?: RefusalCause;
  /** Set if the mail is a report about our own mail. */
  undelivered?: Undelivered[];
}

/** Stores no copy of a duplicate: it could bring back text that was erased from the first delivery. */
export function refuseDuplicate(
  arrival: Arrival,
  { message }: Error,
): Promise<{ refusal: string }> {
  const mail = { ...arrival.mail, subject: null, original: null };
  return refuseMail({ ...arrival, mail }, message);
}

/** Records a refusal together with what follows from it, so that a crash leaves both or neither. */
export async function refuseMail(
  { email, token, mail }: Arrival,
  refusal: string,
  { cause, undelivered = [] }: Consequences = {},
): Promise<{ refusal: string }> {
  await db().transaction(async (tx) => {
    // Without a valid token, only the start of a message is stored, or anyone could fill the
    // database.
    const isLong = (mail.original?.length ?? 0) > HEAD_BYTES;
    const isCut = isLong && !(token && (await mayKeepWhole(tx, token)));
    const original = isCut ? mail.original!.subarray(0, HEAD_BYTES) : mail.original;
    const ticketId = token?.purpose === "reply" ? token.thingId : undefined;
    const mailId = await recordMail(tx, { ...mail, original }, { refusal, ticketId });

    if (cause) await queueNotices(tx, { mailId, email, token, cause });
    // In one order, so that two reports about the same addresses cannot deadlock.
    for (const report of undelivered.toSorted((a, b) => a.address.localeCompare(b.address))) {
      if (await isKnownAddress(tx, report.address)) await recordBounce(tx, "mail", report);
    }
  });
  return { refusal };
}
