import { acknowledge } from "@/lib/channels/desk-mail/acknowledge";
import type { Tx } from "@/lib/core/mutation";
import { outsider } from "@/lib/core/permissions";
import { isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { contactName } from "@/lib/tracker/contacts/names";
import type { OpenDesk } from "@/lib/tracker/desks/stored";
import { holdMail } from "@/lib/tracker/held-mail/hold";
import { openRequest } from "@/lib/tracker/requests/open";
import { firstFull, ticketCaps } from "./caps";

interface FormRequest {
  requester: { name?: string | null; email: string };
  title: string;
  description: string;
  fields?: Record<string, unknown>;
}

/**
 * Opens and acknowledges a ticket for a confirmed form, or holds the form, under the same blocks and caps as mail.
 * The caller has validated it.
 */
export async function admitRequest(
  tx: Tx,
  desk: OpenDesk,
  request: FormRequest,
): Promise<{ ticketId: number; contactId: number } | { held: true }> {
  const { requester, title, description, fields } = request;
  const reason = (await isBlocked(tx, desk.id, requester.email))
    ? "blocked"
    : (await firstFull(tx, ticketCaps(desk, requester.email)))?.reason;
  if (!reason) {
    const opened = await openRequest.within(tx, outsider("web"), desk.id, request, {
      lenient: true,
    });
    await acknowledge(tx, opened.contactId);
    return { ticketId: opened.id, contactId: opened.contactId };
  }
  await holdMail(
    tx,
    {
      projectId: desk.id,
      reason,
      way: "form",
      senderEmail: requester.email.toLowerCase(),
      senderName: contactName(requester.name, requester.email),
      subject: title,
      preview: description,
    },
    { form: { description, fields } },
  );
  return { held: true };
}
