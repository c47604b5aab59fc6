import { createHmac } from "node:crypto";
import { type Verb, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { tooLong } from "@/lib/platform/input/fields";
import { settings } from "@/lib/platform/settings";

const MAX_KEY_LENGTH = 255;

/**
 * Runs a verb at most once per user and key. It stores the verb's result with a digest of
 * `request`, which distinguishes a retry from a different request that reuses the key.
 */
export async function runIdempotently<Args extends unknown[], Result>(
  key: string | null,
  request: string[],
  verb: Verb<Args, Result>,
  actor: Actor,
  args: Args,
): Promise<Result> {
  if (!key) return verb(actor, ...args);
  if (key.length > MAX_KEY_LENGTH) throw new Invalid({ idempotencyKey: [tooLong(MAX_KEY_LENGTH)] });

  const digest = createHmac("sha256", `${settings().AUTH_SECRET} ${key}`)
    .update(JSON.stringify(request))
    .digest("base64url");
  const verbWithDigest = mutation(async (tx) => ({
    digest,
    result: await verb.within(tx, actor, ...args),
  }));
  const first = await verbWithDigest.once(`api ${key}`, actor);
  if (first.digest !== digest) {
    throw new Invalid({ idempotencyKey: ["has already been used for a different request"] });
  }
  return first.result;
}
