import { acknowledge } from "@/lib/channels/desk-mail/acknowledge";
import { noteReceived } from "@/lib/channels/desk-mail/thread";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { excerpt } from "@/lib/platform/text/clean";
import { openRequest } from "@/lib/tracker/requests/open";
import { mayBeAnswered } from "../automatic";
import { senderOf } from "../sender";
import type { Postable } from "./content";
import type { DeskMail } from "./mail";

/** Opens a mail's ticket, and has it acknowledged unless that could start a loop. */
export async function postRequest(
  tx: Tx,
  actor: Actor,
  projectId: number,
  { email, record, writer }: DeskMail,
  { text, fileIds }: Postable,
): Promise<{ ticketId: number }> {
  const { id, contactId } = await openRequest.within(tx, actor, projectId, {
    requester: writer,
    title: record.subject || excerpt(withoutMarkup(text), 80) || "(no subject)",
    description: text,
    fileIds,
  });
  await noteReceived(tx, contactId, email.messageId);
  if (writer.email === senderOf(email) && mayBeAnswered(email)) await acknowledge(tx, contactId);
  return { ticketId: id };
}
