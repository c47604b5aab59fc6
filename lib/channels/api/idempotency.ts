import { createHmac } from "node:crypto";
import { Invalid } from "@/lib/platform/errors";
import { tooLong } from "@/lib/platform/input/fields";
import { type Verb, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { settings } from "@/lib/platform/settings";

const MAX_KEY = 255;

/**
 * Runs a verb once per user and key. What is kept is the verb's result and a digest of the `request`,
 * by which a repeat is told from another request under the same key.
 */
export async function idempotently<Args extends unknown[], Result>(
  key: string | null,
  request: string[],
  verb: Verb<Args, Result>,
  actor: Actor,
  args: Args,
): Promise<Result> {
  if (!key) return verb(actor, ...args);
  if (key.length > MAX_KEY) throw new Invalid({ idempotencyKey: [tooLong(MAX_KEY)] });

  const digest = createHmac("sha256", `${settings().AUTH_SECRET} ${key}`)
    .update(JSON.stringify(request))
    .digest("base64url");
  const keyed = mutation(async (tx) => ({ digest, result: await verb.within(tx, actor, ...args) }));
  const first = await keyed.once(`api ${key}`, actor);
  if (first.digest !== digest) {
    throw new Invalid({ idempotencyKey: ["has already been used for a different request"] });
  }
  return first.result;
}
