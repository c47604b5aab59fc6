import { system } from "@/lib/core/permissions";
import { addCopy } from "@/lib/tracker/contacts/copies";
import { endLink } from "@/lib/tracker/contacts/link";
import { aTicketFor } from "@/test/contacts";

/** Adds a ticket whose requester and copy have the longest names and addresses. */
export async function contactVisits() {
  const someone = (letter: string) => ({
    name: "W".repeat(100),
    email: `${letter.repeat(64)}@${"w".repeat(60)}.example.org`,
  });
  const { project, ticket } = await aTicketFor(someone("a"));
  await endLink(system, (await addCopy(system, ticket.id, someone("b"))).id);
  return { "ticket-with-contacts": { path: `/projects/${project.id}/tickets/${ticket.id}` } };
}
