import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { contacts, tickets, users } from "@/db/schema";
import { type Actor, contactAddressFor, contactTakesPart } from "@/lib/core/permissions";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { type Answer, latestAnswers } from "./answers";

export interface Addressee {
  name: string;
  /** Null outside the team. */
  email: string | null;
}

/** Whether public comments are mailed to a ticket's contacts, or would be if its help desk were on. */
export type Mailing = "on" | "off";

/** What the comment form needs to know at a help desk. */
export interface ReplySetting {
  /** Undefined if the team knows that there is nobody to mail. */
  mailing: Mailing | undefined;
  /** Null without one, if it is the reader, or once their address has been erased. */
  requester: Addressee | null;
  /** Null outside the team, which does not learn whether anyone is in copy. */
  copies: Addressee[] | null;
  answers: Answer[];
}

/** Undefined, without a query, for a ticket that has nothing to do with a help desk. */
export async function replySettingOf(
  reader: Actor,
  { id, deskOn, requesterId, rights }: TicketDetails,
): Promise<ReplySetting | undefined> {
  if (!deskOn && requesterId === null) return undefined;
  // Nobody is mailed their own comment. An unverified address could be used to guess a contact's.
  const notWriter = sql`not exists (select from ${users}
    where ${users.id} = ${reader.id ?? 0} and ${users.verified} and ${users.email} = ${contacts.email})`;
  const [people, answers] = await Promise.all([
    db()
      .select({ id: contacts.id, name: contacts.name, email: contactAddressFor(reader) })
      .from(contacts)
      .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
      .where(and(eq(contacts.ticketId, id), contactTakesPart, notWriter))
      .orderBy(contacts.id),
    latestAnswers(db(), reader, id),
  ]);
  const those = (isRequester: boolean): Addressee[] =>
    people.flatMap(({ id, ...person }) => ((id === requesterId) === isRequester ? person : []));
  const inTeam = rights.has("view internal");
  const mailing = deskOn ? "on" : "off";
  return {
    mailing: inTeam && people.length === 0 ? undefined : mailing,
    requester: those(true)[0] ?? null,
    copies: inTeam ? those(false) : null,
    answers,
  };
}
