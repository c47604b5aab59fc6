import type { ErrorResponse, Resend } from "resend";
import { settings } from "@/lib/platform/settings";
import { Deferred, Refused, type Transport } from "../message";

// Only these statuses can reject the message itself. 401 and 403 mean a bad key or an unverified
// domain, and 429 a quota, so the mail waits.
const REJECTION_STATUSES = [400, 413, 422];
// They are also used for faults in the settings: the key, MAIL_FROM, or MAIL_INBOX in Reply-To.
const ABOUT_US =
  /api.key|idempoten|invalid.{1,2}from|`from`|reply.?to|sender|domain|verif|quota|access|region/i;

export function resend(): Transport {
  // Resend chooses the Message-ID itself.
  return async ({ id, date: _date, messageId: _messageId, ...message }) => {
    // The SDK returns its errors, and never retries.
    const { error, headers } = await (
      await resendClient()
    ).emails.send(message, {
      idempotencyKey: id,
      signal: AbortSignal.timeout(30_000),
    });
    if (!error) return;

    const reason = `Resend: ${error.message}`;
    if (isFinal(error)) throw new Refused(reason);
    // `Retry-After` is honoured up to an hour.
    throw new Deferred(reason, Math.min(Number(headers?.["retry-after"]) || 0, 3600));
  };
}

function isFinal({ statusCode, name, message }: ErrorResponse): boolean {
  if (!REJECTION_STATUSES.includes(statusCode ?? 0)) return false;
  return /`to`/.test(message) || !ABOUT_US.test(`${name} ${message}`);
}

export async function resendClient(): Promise<Resend> {
  const { RESEND_API_KEY, RESEND_BASE_URL } = settings();
  const sdk = await import("resend");
  return new sdk.Resend(RESEND_API_KEY, { baseUrl: RESEND_BASE_URL });
}
