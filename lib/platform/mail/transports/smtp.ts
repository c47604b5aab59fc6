import { createTransport } from "nodemailer";
import { Refused, type Transport } from "../message";
import { mimeOptions } from "./mime";

// nodemailer's defaults are minutes long, so a silent server would delay a shutdown.
const TIME_LIMITS = { connectionTimeout: 10_000, greetingTimeout: 15_000, socketTimeout: 60_000 };

export function smtp(url: string): Transport {
  return async (message) => {
    try {
      await createTransport(withTimeLimits(url)).sendMail(mimeOptions(message));
    } catch (error) {
      throw rejectsMessage(error as SmtpError) ? new Refused((error as Error).message) : error;
    }
  };
}

/** Connects and signs in as sending would, and sends nothing. */
export async function verifySmtp(url: string): Promise<void> {
  await createTransport(withTimeLimits(url)).verify();
}

interface SmtpError {
  command?: string;
  responseCode?: number;
}

/**
 * A 5xx reply to the login or the sender means bad settings, so the mail waits until they are
 * fixed.
 */
function rejectsMessage({ command, responseCode = 0 }: SmtpError): boolean {
  const signInRequired = responseCode === 530;
  return responseCode >= 500 && !signInRequired && (command === "RCPT TO" || command === "DATA");
}

// Given a URL, nodemailer takes its options from there alone.
function withTimeLimits(given: string): string {
  const url = new URL(given);
  for (const [name, limit] of Object.entries(TIME_LIMITS)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(limit));
  }
  return url.href;
}
