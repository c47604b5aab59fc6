import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Contact, contacts, tickets } from "@/db/schema";
import { claimOf, isSameToken, signToken } from "@/lib/accounts/mail-keys/format";
import { contactTakesPart } from "@/lib/core/permissions";

type Purpose = "contact reply" | "contact link";
type Signer = Pick<Contact, "id" | "ticketId" | "email" | "replyKey" | "linkKey">;

/** The token in the address to which a contact answers. */
export function replyTokenOf(contact: Signer): string {
  return signToken(contact.replyKey, contact, "contact reply", contact.ticketId);
}

/** The token in a contact's link to the conversation. Undefined while the team has ended the link. */
export function linkTokenOf(contact: Signer): string | undefined {
  if (contact.linkKey === null) return undefined;
  return signToken(contact.linkKey, contact, "contact link", contact.ticketId);
}

/** The contact to whom this token was sent, if they still take part in their ticket. */
export async function contactByToken(
  database: Database,
  given: unknown,
  purpose: Purpose,
): Promise<Contact | undefined> {
  const claim = claimOf(given, [purpose]);
  if (!claim) return undefined;
  const [row] = await database
    .select({ contact: contacts })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(eq(contacts.id, claim.ownerId), contactTakesPart));
  const expected = row && (purpose === "contact link" ? linkTokenOf : replyTokenOf)(row.contact);
  return expected && isSameToken(expected, claim.token) ? row.contact : undefined;
}
