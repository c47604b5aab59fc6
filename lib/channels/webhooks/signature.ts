import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";

/** A signing secret in the form that Standard Webhooks specifies. Its library does not make them. */
export function newSecret(): string {
  return `whsec_${randomBytes(32).toString("base64")}`;
}

/** The Standard Webhooks headers for one delivery attempt, signed at the current time. */
export function signedHeaders(
  secret: string,
  messageId: string,
  body: string,
): Record<string, string> {
  const now = new Date();
  return {
    "webhook-id": messageId,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": new Webhook(secret).sign(messageId, now, body),
  };
}
