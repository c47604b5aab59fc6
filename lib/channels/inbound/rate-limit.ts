import { db } from "@/db/client";
import { countAttempt, giveBack } from "@/lib/accounts/auth/throttle";
import { Forbidden, RateLimited } from "@/lib/platform/errors";
import type { Token } from "@/lib/accounts/mail-keys/tokens";
import { isRefusal } from "./refusal";

// Two robots that answer each other without saying so are stopped here.
const MOST_PER_HOUR = 100;

/**
 * Counts a message against the address that it came to. One that fails on our side will be delivered
 * again, and is counted then: otherwise an outage would use up the limit, and get it refused.
 */
export async function withinRateLimit<Result>(
  { purpose, owner, thingId }: Token,
  take: () => Promise<Result>,
): Promise<Result> {
  const subject = ["mail in", purpose, owner.id, thingId];
  const limits = [{ subject, most: MOST_PER_HOUR, minutes: 60 }];
  await countAttempt(db(), limits).catch((error: unknown) => {
    if (!(error instanceof RateLimited)) throw error;
    throw new Forbidden(`More than ${MOST_PER_HOUR} messages came to this address within an hour.`);
  });
  return take().catch(async (error: unknown) => {
    if (!isRefusal(error)) await giveBack(limits);
    throw error;
  });
}
