import { createHmac } from "node:crypto";
import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { submissions } from "@/db/schema";

/**
 * Runs `work` unless the same request has run before. A concurrent duplicate waits on the insert
 * until the first request has committed. The result is stored as JSON, so keep it to ids.
 */
export async function onlyOnce<Result>(
  tx: Database,
  [key, ...request]: [string, ...unknown[]],
  work: () => Promise<Result>,
): Promise<Result> {
  // The HMAC's key is not stored, so a password in the request cannot be guessed from the
  // fingerprint.
  const fingerprint = createHmac("sha256", key).update(JSON.stringify(request)).digest("base64url");
  const byFingerprint = eq(submissions.fingerprint, fingerprint);

  const inserted = await tx
    .insert(submissions)
    .values({ fingerprint })
    .onConflictDoNothing()
    .returning();
  if (inserted.length === 0) {
    const [earlier] = await tx.select().from(submissions).where(byFingerprint);
    return earlier?.outcome?.result as Result;
  }

  const result = await work();
  await tx.update(submissions).set({ outcome: { result } }).where(byFingerprint);
  return result;
}
