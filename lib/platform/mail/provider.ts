import { settings } from "@/lib/platform/settings";

/**
 * Without a provider, mail only reaches the outbox folder, and pages must not promise that it
 * arrives.
 */
export function hasMailProvider(): boolean {
  const { RESEND_API_KEY, SMTP_URL } = settings();
  return Boolean(RESEND_API_KEY ?? SMTP_URL);
}
