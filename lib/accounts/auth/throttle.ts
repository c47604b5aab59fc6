import { and, eq, gt, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { throttles } from "@/db/schema";
import { RateLimited } from "@/lib/platform/errors";
import { hashToken } from "./tokens";

/** Caps the attempts on `subject` in the `minutes` that follow the first attempt. */
export interface Limit {
  subject: (string | number | null)[];
  max: number;
  minutes: number;
  /** The sentence that says what there was too much of, if not attempts. */
  refusal?: string;
}

/**
 * Counts an attempt against each limit in turn, and throws at the first that is full. List the
 * narrowest limit first, so that one client cannot fill a limit that it shares with others. Inside
 * a verb only successes count, since an error rolls the count back.
 */
export async function countAttempt(database: Database, limits: Limit[]): Promise<void> {
  for (const limit of limits) {
    const expired = sql`${throttles.expiresAt} <= now()`;
    const expiresAt = sql`now() + make_interval(mins => ${limit.minutes})`;
    const [counter] = await database
      .insert(throttles)
      .values({ key: keyOf(limit), count: 1, expiresAt })
      .onConflictDoUpdate({
        target: throttles.key,
        set: {
          count: sql`case when ${expired} then 1 else least(${throttles.count}, ${limit.max}) + 1 end`,
          expiresAt: sql`case when ${expired} then ${expiresAt} else ${throttles.expiresAt} end`,
        },
      })
      .returning({
        count: throttles.count,
        seconds: sql<number>`greatest(1, floor(extract(epoch from ${throttles.expiresAt} - now())))::integer`,
      });
    if (counter!.count > limit.max) throw new RateLimited(counter!.seconds, limit.refusal);
  }
}

/**
 * Limits failed attempts. It counts first and refunds on success, so that parallel guesses are all
 * counted.
 */
export async function limitFailures<Result>(
  limits: Limit[],
  attempt: () => Promise<Result>,
  isFailure: (error: unknown) => boolean = () => true,
): Promise<Result> {
  await countAttempt(db(), limits);
  const result = await attempt().catch(async (error: unknown) => {
    if (!isFailure(error)) await refundAttempt(limits);
    throw error;
  });
  await refundAttempt(limits);
  return result;
}

/** Takes one counted attempt off each limit again. */
export async function refundAttempt(limits: Limit[]): Promise<void> {
  // Update one row at a time: two statements that each lock several rows could deadlock.
  for (const limit of limits) {
    await db()
      .update(throttles)
      .set({ count: sql`${throttles.count} - 1` })
      .where(and(eq(throttles.key, keyOf(limit)), gt(throttles.count, 0)));
  }
}

function keyOf({ subject }: Limit): string {
  return hashToken(JSON.stringify(subject));
}
