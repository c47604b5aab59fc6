import { eq, inArray, sql } from "drizzle-orm";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { type Contact, contacts, projects, tickets } from "@/db/schema";
import { TOKEN, claimOf, isSameToken } from "@/lib/accounts/mail-keys/format";
import { contactTakesPart } from "@/lib/core/permissions";
import { replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { headerValues } from "../headers";
import { senderOf } from "../sender";

/** The contact whose mail a message answers. */
export interface Answered {
  contact: Contact;
  projectId: number;
  /** Why the token does not join the message to the contact's ticket, if it does not. */
  obstacle?: "other_sender" | "removed_sender" | "deleted_ticket";
}

const TOKEN_IN_ID = new RegExp(`(?<![0-9a-z])${TOKEN.source}(?![0-9a-z])`, "gi");
const MAX_TOKENS = 10;

/** The contacts' tokens in the ids of the mail that a message answers, the latest first. */
export function threadTokens(email: Email): string[] {
  const found = ["in-reply-to", "references"].flatMap((name) =>
    (headerValues(email, name).join(" ").toLowerCase().match(TOKEN_IN_ID) ?? []).toReversed(),
  );
  const ofContacts = [...new Set(found)].filter((token) => claimOf(token, ["contact reply"]));
  return ofContacts.slice(0, MAX_TOKENS);
}

/** Picks a contact by the tokens, preferring the sender's own that still works. */
export async function findAnswered(email: Email, tokens: string[]): Promise<Answered | undefined> {
  const claims = tokens.flatMap((token) => claimOf(token, ["contact reply"]) ?? []);
  if (claims.length === 0) return undefined;
  const ids = claims.map(({ ownerId }) => ownerId);
  const rows = await db()
    .select({
      contact: contacts,
      projectId: projects.id,
      takesPart: sql<boolean>`${contactTakesPart}`,
    })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .innerJoin(projects, eq(projects.id, tickets.projectId))
    .where(inArray(contacts.id, ids));

  const found = claims.flatMap(({ token, ownerId, thingId }): Answered[] => {
    const row = rows.find(({ contact }) => contact.id === ownerId && contact.ticketId === thingId);
    if (!row) return [];
    const { contact, projectId, takesPart } = row;
    const isOwn = contact.email === senderOf(email);
    // Someone who was removed and added again has new keys, and may still answer an older mail.
    // So may someone who was erased, whose address is no longer there to compare.
    if (!isSameToken(replyTokenOf(contact), token))
      return isOwn || contact.email === null
        ? [{ contact, projectId, obstacle: "removed_sender" }]
        : [];
    if (takesPart) return [{ contact, projectId, obstacle: isOwn ? undefined : "other_sender" }];
    return [
      { contact, projectId, obstacle: contact.deletedAt ? "removed_sender" : "deleted_ticket" },
    ];
  });
  return (
    found.find(({ obstacle }) => !obstacle) ??
    found.find(({ obstacle }) => obstacle === "other_sender") ??
    found[0]
  );
}

/** Whose mail a held answer quotes. Its tokens were checked when it came. */
export function answeredContact(
  tokens: string[],
  ticketId: number,
): Pick<Contact, "id" | "ticketId"> {
  const claims = tokens.map((token) => claimOf(token, ["contact reply"]));
  return { id: claims.find((claim) => claim?.thingId === ticketId)?.ownerId ?? 0, ticketId };
}
