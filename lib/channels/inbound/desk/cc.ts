import { and, desc, eq, isNotNull, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, contacts, deskAliases, incomingMails, tickets } from "@/db/schema";
import { addressInput } from "@/lib/accounts/users/input";
import { type Actor, commentIsPublic, seesInternal, ticketVisibleTo } from "@/lib/core/permissions";
import { senderAddress } from "@/lib/platform/mail/sender";
import { settings } from "@/lib/platform/settings";
import { contactName } from "@/lib/tracker/contacts/names";
import { withoutTag } from "@/lib/tracker/desks/own-addresses";
import { parseMessage } from "../body";
import { HEAD_BYTES } from "../read";
import { redactTokens } from "../redact";

const MAX_MAILS = 5;
const MAX_OFFERS = 5;

/**
 * The people in the Cc of a ticket's latest mail from outside, who have never been on the ticket. The
 * team may put them in copy. They are read from the originals, and so go when those do.
 */
export async function ccOffers(
  actor: Actor,
  ticket: { id: number; project?: { publicAddress: string | null } | null },
): Promise<{ name: string; email: string }[]> {
  const isFromOutside = or(
    and(isNull(incomingMails.commentId), isNotNull(tickets.contactId)),
    and(isNotNull(comments.contactId), commentIsPublic),
  );
  const mails = await db()
    .select({
      head: sql<Buffer>`substring(${incomingMails.original} for ${HEAD_BYTES}::integer)`,
      known: sql<string[]>`array(
        select ${contacts.email} from ${contacts} where ${contacts.ticketId} = ${tickets.id}
        union all select ${deskAliases.address} from ${deskAliases})`,
    })
    .from(incomingMails)
    .innerJoin(tickets, eq(tickets.id, incomingMails.ticketId))
    .leftJoin(comments, eq(comments.id, incomingMails.commentId))
    .where(
      and(
        eq(tickets.id, ticket.id),
        isNull(incomingMails.refusal),
        isNotNull(incomingMails.original),
        isFromOutside,
        ticketVisibleTo(actor),
        seesInternal(actor),
      ),
    )
    .orderBy(desc(incomingMails.id))
    .limit(MAX_MAILS);

  const inbox = settings().MAIL_INBOX ?? "";
  const ours = [
    inbox,
    senderAddress(),
    inbox.replace(/^[^@]*/, ticket.project?.publicAddress ?? ""),
  ];
  const offers = new Map<string, string>();
  for (const { head, known } of mails) {
    const taken = new Set([...known, ...ours]);
    const [headers = ""] = head.toString("latin1").split(/\r?\n\r?\n/, 1);
    const { cc = [] } = await parseMessage(Buffer.from(headers, "latin1"));
    for (const { name, address = "" } of cc.flatMap((one) => one.group ?? one)) {
      const email = addressInput.safeParse({ email: redactTokens(address, []) }).data?.email;
      if (email && !taken.has(email) && !taken.has(withoutTag(email)))
        offers.set(email, contactName(redactTokens(name, []), email));
    }
  }
  return [...offers].slice(0, MAX_OFFERS).map(([email, name]) => ({ name, email }));
}
