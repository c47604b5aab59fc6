import { settings } from "@/lib/platform/settings";
import { cleanLine } from "@/lib/platform/text/clean";

/** The From of outgoing mail. A `name` replaces MAIL_FROM's, and can add no address or header. */
export function sender(name?: string): string {
  const { APP_URL, MAIL_FROM } = settings();
  if (name === undefined) return MAIL_FROM ?? `Ticketee <ticketee@${new URL(APP_URL).hostname}>`;
  // Mail programs decode "=?…?=" even between quotes.
  const safe = cleanLine(name.replace(/["\\<>]|=\?/g, " ")).replace(/ {2,}/g, " ");
  return safe ? `"${safe}" <${senderAddress()}>` : senderAddress();
}

export function senderAddress(): string {
  return /<([^<>]+)>$/.exec(sender())?.[1] ?? sender();
}
