import type { Email } from "postal-mime";
import type { Database } from "@/db/client";
import { KeptAsNote, type KeptAsNoteProps } from "@/emails/kept-as-note";
import type { Token } from "@/lib/accounts/mail-keys/tokens";
import { isReachable } from "@/lib/channels/notifications/wants-mail";
import type { Letter } from "@/lib/platform/mail/letters";
import { queueMail } from "@/lib/platform/mail/queue";
import { settings } from "@/lib/platform/settings";
import { mustNotBeAnswered } from "../automatic";

export const keptAsNoteLetter: Letter<KeptAsNoteProps> = {
  template: KeptAsNote,
  subject: ({ ticketId }) => `Your reply to #${ticketId} was not sent to the requester`,
  retryable: true,
  envelope: () => ({
    headers: { "Auto-Submitted": "auto-replied", "X-Auto-Response-Suppress": "All" },
  }),
};

/** Tells a member that the reply which they meant for outsiders has not gone to them. */
export async function tellKeptAsNote(
  tx: Database,
  email: Email,
  { owner, thingId: ticketId }: Token,
  commentId: number,
): Promise<void> {
  if (!isReachable(owner) || mustNotBeAnswered(email)) return;
  const url = `${settings().APP_URL}/tickets/${ticketId}#comment-${commentId}`;
  await queueMail(tx, { email: owner.email!, userId: owner.id }, "kept as note", { ticketId, url });
}
