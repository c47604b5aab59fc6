import { createHmac } from "node:crypto";
import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { submissions } from "@/db/schema";

/**
 * Does `work` unless the same request was done before. A twin that arrives meanwhile waits on the
 * insert until the first has committed. The result is stored as JSON, so keep it to ids.
 */
export async function onlyOnce<Result>(
  tx: Database,
  [key, ...request]: [string, ...unknown[]],
  work: () => Promise<Result>,
): Promise<Result> {
  // Keyed, and the key is not stored: a password in the request cannot be guessed from this.
  const fingerprint = createHmac("sha256", key).update(JSON.stringify(request)).digest("base64url");
  const mine = eq(submissions.fingerprint, fingerprint);

  const first = await tx
    .insert(submissions)
    .values({ fingerprint })
    .onConflictDoNothing()
    .returning();
  if (first.length === 0) {
    const [earlier] = await tx.select().from(submissions).where(mine);
    return earlier?.outcome?.result as Result;
  }

  const result = await work();
  await tx.update(submissions).set({ outcome: { result } }).where(mine);
  return result;
}
