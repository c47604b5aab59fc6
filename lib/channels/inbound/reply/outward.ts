import type { Recipient } from "@/lib/channels/notifications/read";
import type { Rights } from "@/lib/core/permissions";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { isReadOutside } from "@/lib/tracker/requests/outward";
import { holdsFrame } from "./frame";
import { receivedNotifications } from "./internal";
import { QUOTED } from "./lines";
import { lettersOf, wordsOf } from "./words";

/**
 * Keeps our notification out of a member's mailed reply, if outsiders will read that. When the two
 * could not be told apart, as in a forwarded or an attached mail, the reply becomes a note.
 */
export async function forOutsiders(
  sender: Recipient,
  ticket: { id: number; rights: Rights },
  written: string,
  attached: string,
): Promise<{ written: string; internal: boolean }> {
  if (!ticket.rights.has("view internal") || !(await isReadOutside(ticket.id)))
    return { written, internal: false };
  if (holdsFrame(written, ticket.id) || holdsFrame(attached, ticket.id))
    return { written, internal: true };
  return { written: await withoutQuotedChanges(sender, ticket.id, written), internal: false };
}

/**
 * An answer between the lines is posted with the lines above it. Those may tell of tags, fields and
 * other tickets, of which outsiders learn nothing.
 */
async function withoutQuotedChanges(
  sender: Recipient,
  ticketId: number,
  written: string,
): Promise<string> {
  if (!written.split("\n").some((line) => QUOTED.test(line))) return written;

  const letters = (text: string): string => lettersOf(wordsOf(text));
  const received = await receivedNotifications(sender, ticketId);
  const texts = received.map(({ text }) => letters(withPlainMentions(text))).join(" ");
  const told = received.map(({ headline, changes }) => letters([headline, ...changes].join("\n")));
  const isChange = (line: string): boolean =>
    !texts.includes(line) && told.some((changes) => changes.includes(line));
  const isKept = (line: string): boolean => !QUOTED.test(line) || !isChange(letters(line));
  return written
    .split("\n\n")
    .map((paragraph) => paragraph.split("\n").filter(isKept))
    .flatMap((kept) => (kept.length > 0 ? kept.join("\n") : []))
    .join("\n\n");
}
