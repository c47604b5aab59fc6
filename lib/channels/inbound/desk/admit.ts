import { acknowledge } from "@/lib/channels/desk-mail/acknowledge";
import type { Tx } from "@/lib/core/mutation";
import { outsider } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { MAX_TEXT } from "@/lib/platform/input/fields";
import { markdownFromText } from "@/lib/platform/markdown/from-text";
import { isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { contactName } from "@/lib/tracker/contacts/names";
import type { OpenDesk } from "@/lib/tracker/desks/stored";
import { holdMail } from "@/lib/tracker/held-mail/hold";
import { checkRequest, openRequest } from "@/lib/tracker/requests/open";
import { firstFull, ticketCaps } from "./caps";

interface FormRequest {
  requester: { name?: string | null; email: string };
  title: string;
  description: string;
  fields?: Record<string, unknown>;
}

/**
 * Opens and acknowledges a ticket for a confirmed form, or holds the form, under the same blocks and
 * caps as mail. The caller has validated it.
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
  if (!reason) return openConfirmed(tx, desk, request);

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

/** Values that no longer fit the type's fields go into the description, so that none is lost. */
export async function openConfirmed(
  tx: Tx,
  desk: OpenDesk,
  request: FormRequest,
): Promise<{ ticketId: number; contactId: number }> {
  const [actor, lenient] = [outsider("web"), { lenient: true }];
  const input = await checkRequest(tx, actor, desk, request, lenient).then(
    () => request,
    (error: unknown) => {
      if (error instanceof Invalid) return withFieldsAsText(request);
      throw error;
    },
  );
  const { id, contactId } = await openRequest.within(tx, actor, desk.id, input, lenient);
  await acknowledge(tx, contactId);
  return { ticketId: id, contactId };
}

function withFieldsAsText({ fields = {}, description, ...rest }: FormRequest): FormRequest {
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    value === null ? [] : `${key}: ${[value].flat().join(", ")}`,
  );
  const text = `${description}\n\n${markdownFromText(lines.join("\n"))}`;
  return { ...rest, description: text.trim().slice(0, MAX_TEXT) };
}
