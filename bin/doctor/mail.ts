import { withMailbox } from "@/lib/channels/inbound/mailbox";
import { pollingProblem } from "@/lib/channels/inbound/poll-state";
import { system } from "@/lib/core/permissions";
import { usesOAuth } from "@/lib/platform/mail/oauth/access-token";
import { sender } from "@/lib/platform/mail/sender";
import { resendClient } from "@/lib/platform/mail/transports/resend";
import { verifySmtp } from "@/lib/platform/mail/transports/smtp";
import { settings } from "@/lib/platform/settings";
import { counted } from "@/lib/platform/text/humanize";
import { type Finding, ok, warning } from "./finding";

/** Checks the provider's credentials without sending a mail. */
export async function checkOutgoingMail(): Promise<Finding> {
  const { RESEND_API_KEY, SMTP_URL } = settings();
  if (RESEND_API_KEY) return checkResend();
  if (!SMTP_URL) {
    return warning("Mail is only saved in the outbox folder. Set SMTP_URL or RESEND_API_KEY.");
  }
  await verifySmtp(SMTP_URL);
  const { host, username } = new URL(SMTP_URL);
  const signedIn = username && ` and accepts the ${credentialOf(SMTP_URL)}`;
  return ok(`${host} answers${signedIn}. Mail is from ${sender()}.`);
}

/** Checks that a poll could search, fetch and mark, and leaves the mailbox as it was. */
export async function checkMailbox(imapUrl: string): Promise<Finding> {
  const unread = await withMailbox(imapUrl, async (mailbox) => {
    const uids = await mailbox.listUnread();
    mailbox.assertMarkable();
    if (uids[0]) await mailbox.download(uids[0], 1);
    return counted(uids.length, "unread message");
  });
  return ok(`${new URL(imapUrl).host} accepts the ${credentialOf(imapUrl)}, and has ${unread}.`);
}

/** Reports what only a real poll finds, such as a message that cannot be stored. */
export async function checkPolling(): Promise<Finding> {
  const failing = await pollingProblem(system);
  return failing
    ? warning(`Polls have had a problem since ${failing.since.toISOString()}: ${failing.problem}`)
    : ok("No poll has left a problem.");
}

/** What to check when the server of SMTP_URL or IMAP_URL cannot be used. */
export function serverAdvice(name: "SMTP_URL" | "IMAP_URL"): string {
  if (usesOAuth(settings()[name] ?? "")) {
    return `Check the MAIL_OAUTH_ settings, the application's right to the mailbox, and ${name}.`;
  }
  const parts = name === "SMTP_URL" ? "host, port and password" : "host, password and folder";
  return `Check the ${parts} in ${name}.`;
}

function credentialOf(serverUrl: string): string {
  return usesOAuth(serverUrl) ? "OAuth token" : "password";
}

async function checkResend(): Promise<Finding> {
  const { data, error } = await (await resendClient()).domains.list({ limit: 100 });
  // Resend answers this only for a valid key that is restricted to sending.
  if (error?.name === "restricted_api_key" && error.statusCode === 401) {
    return ok(`Resend accepts the key, which may only send. Mail is from ${sender()}.`);
  }
  if (error) throw new Error(`Resend: ${error.message}`);

  const domain = sender()
    .replace(/^.*@|>$/g, "")
    .toLowerCase();
  return data.data.some(({ name, status }) => name === domain && status === "verified")
    ? ok(`Resend accepts the key, and has verified ${domain}.`)
    : warning(
        `Resend accepts the key, but has not verified ${domain}. Verify it, or change MAIL_FROM.`,
      );
}
