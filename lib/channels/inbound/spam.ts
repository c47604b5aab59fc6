import type { Email } from "postal-mime";
import { hasHeader } from "./headers";

// Only verdicts are read. A score means nothing without the server's threshold.
const VERDICTS: [header: string, value: RegExp][] = [
  // SpamAssassin, and the many filters that follow it.
  ["x-spam-flag", /^yes/i],
  ["x-spam-status", /^yes/i],
  // Rspamd.
  ["x-spam", /^(yes|true)/i],
  ["x-rspamd-action", /^(add header|rewrite subject|reject)/i],
  // Exchange takes a confidence level of 5 or more for spam.
  ["x-ms-exchange-organization-scl", /^([5-9]|10)$/],
  ["x-forefront-antispam-report", /\bSCL:[5-9]\b|\bSFV:SPM\b/],
  // Google Workspace, if its routing is set to add these.
  ["x-gm-spam", /^1/],
  ["x-gm-phishy", /^1/],
  // Amazon SES.
  ["x-ses-spam-verdict", /^fail/i],
  ["x-ses-virus-verdict", /^fail/i],
];

/** Whether a mail server has marked a message as spam. A sender gains nothing by forging this. */
export function isSpam(email: Email): boolean {
  return VERDICTS.some(([header, value]) => hasHeader(email, header, value));
}
