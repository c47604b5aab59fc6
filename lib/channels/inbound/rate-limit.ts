import { db } from "@/db/client";
import { countAttempt, refundAttempt } from "@/lib/accounts/auth/throttle";
import type { Token } from "@/lib/accounts/mail-keys/tokens";
import { Forbidden, RateLimited } from "@/lib/platform/errors";
import { isRefusal } from "./refusal";

// The limit stops a mail loop with an auto-responder that does not mark its mail as automatic.
const MAX_MESSAGES_PER_HOUR = 100;

/**
 * Counts a message against its recipient address, then runs `work`. A failure on our side is not
 * counted, because the message will be delivered again: otherwise the retries during an outage
 * would use up the limit, and the message would be refused.
 */
export async function withinRateLimit<Result>(
  { purpose, owner, thingId }: Token,
  work: () => Promise<Result>,
): Promise<Result> {
  const subject = ["mail in", purpose, owner.id, thingId];
  const limits = [{ subject, max: MAX_MESSAGES_PER_HOUR, minutes: 60 }];
  await countAttempt(db(), limits).catch((error: unknown) => {
    if (!(error instanceof RateLimited)) throw error;
    throw new Forbidden(
      `More than ${MAX_MESSAGES_PER_HOUR} messages came to this address within an hour.`,
    );
  });
  return work().catch(async (error: unknown) => {
    if (!isRefusal(error)) await refundAttempt(limits);
    throw error;
  });
}
