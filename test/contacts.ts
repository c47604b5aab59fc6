import { and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { contacts } from "@/db/schema";
import { PRESETS, system } from "@/lib/core/permissions";
import { contactsOf } from "@/lib/tracker/contacts/queries";
import { contactByToken, linkTokenOf, replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { aDesk } from "./desk";
import { aMember, aTicket } from "./factories";

export const ANN = { name: "Ann Lee", email: "ann.l@example.org" };
export const BOB = { name: "Bob Ray", email: "bob.r@example.org" };

/** A ticket that Ada, of a help desk's team, opened for someone. Cleo sees it from outside the team. */
export async function aTicketFor(requester: object = ANN) {
  const project = await aDesk();
  const ada = await aMember(project, ...PRESETS.Member);
  const cleo = await aMember(project);
  return { project, ada, cleo, ticket: await aTicket(project, { requester }, ada) };
}

export async function peopleOn(ticket: { id: number }) {
  return (await contactsOf(system, ticket.id)).map(({ role, name }) => `${role} ${name}`);
}

/** The tokens that a mail to this person would carry now, and a way to try them later. */
export async function tokensOf(ticket: { id: number }, { email }: { email: string }) {
  const [contact] = await db()
    .select()
    .from(contacts)
    .where(
      and(eq(contacts.ticketId, ticket.id), eq(contacts.email, email), isNull(contacts.deletedAt)),
    );
  const [reply, link] = [replyTokenOf(contact), linkTokenOf(contact)];
  const work = async () => ({
    reply: Boolean(await contactByToken(db(), reply, "contact reply")),
    link: Boolean(await contactByToken(db(), link, "contact link")),
  });
  return { id: contact.id, reply, link, work };
}
