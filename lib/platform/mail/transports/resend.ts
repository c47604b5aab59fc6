import type { Resend } from "resend";
import { settings } from "@/lib/platform/settings";
import { Deferred, Refused, type Transport } from "../message";

// These statuses reject the message itself. 401 and 403 mean a bad key or an unverified domain, so
// the mail waits until the operator has fixed that.
const REJECTION_STATUSES = [400, 413, 422];

export function resend(): Transport {
  return async ({ id, date: _date, ...message }) => {
    // The SDK returns its errors, and never retries.
    const { error, headers } = await (
      await resendClient()
    ).emails.send(message, {
      idempotencyKey: id,
      signal: AbortSignal.timeout(30_000),
    });
    if (!error) return;

    const reason = `Resend: ${error.message}`;
    const badSettings = /api.key|invalid.{1,2}from/i.test(`${error.name} ${error.message}`);
    if (REJECTION_STATUSES.includes(error.statusCode ?? 0) && !badSettings)
      throw new Refused(reason);
    // `Retry-After` is honoured up to an hour.
    throw new Deferred(reason, Math.min(Number(headers?.["retry-after"]) || 0, 3600));
  };
}

export async function resendClient(): Promise<Resend> {
  const { RESEND_API_KEY, RESEND_BASE_URL } = settings();
  const sdk = await import("resend");
  return new sdk.Resend(RESEND_API_KEY, { baseUrl: RESEND_BASE_URL });
}
