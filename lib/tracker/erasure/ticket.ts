import { and, eq } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { type Ticket, comments, contacts, tickets, users } from "@/db/schema";
import type { Pattern } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { eraseFromThread } from "@/lib/tracker/history/erase-thread";
import { eraseFromValues } from "@/lib/tracker/history/erase-values";
import { purgeAttachedMail } from "./attached-mail";
import { eraseContactRow } from "./contacts";
import { namePattern } from "./patterns";
import { type Traces, namesOf } from "./traces";

/**
 * Erases the address from a ticket and, if the person took part in it, their names too. Returns its
 * project, or nothing if it has just been moved out of the actor's reach.
 */
export async function eraseFromTicket(
  tx: Tx,
  actor: Actor,
  ticketId: number,
  { email, names, projectIds }: Traces,
  address: Pattern,
): Promise<number | undefined> {
  const inReach = and(eq(tickets.id, ticketId), isAmong(tickets.projectId, projectIds));
  // Each step changes the row, so each reads it anew.
  const read = async (): Promise<Ticket> =>
    (await tx.select().from(tickets).where(inReach).for("no key update"))[0]!;
  const eraseFromTexts = async (pattern: Pattern): Promise<void> => {
    await eraseFromThread(tx, COMMENT, await read(), pattern);
    await eraseFromValues(tx, actor, ticket, pattern);
  };
  const ticket = await read();
  if (!ticket) return undefined;

  const people = await tx.select().from(contacts).where(eq(contacts.ticketId, ticketId));
  const theirs = people.filter((contact) => contact.email === email);
  await eraseFromTexts(address);
  if (theirs.length === 0) return ticket.projectId;

  const others = await namesOf(
    tx,
    people.filter((contact) => !theirs.includes(contact)),
  );
  const accounts = await accountsOn(tx, ticket, email);
  await eraseFromTexts(namePattern(names, { contacts: others, accounts }));
  await purgeAttachedMail(tx, ticketId, address);
  for (const contact of theirs) await eraseContactRow(tx, await read(), contact);
  return ticket.projectId;
}

/** The names of the ticket's author, assignee and commenters, apart from the person's own account. */
async function accountsOn(tx: Tx, ticket: Ticket, email: string): Promise<string[]> {
  const writers = await tx
    .selectDistinct({ id: comments.authorId })
    .from(comments)
    .where(eq(comments.ticketId, ticket.id));
  const ids = [ticket.authorId, ticket.assigneeId, ...writers.map(({ id }) => id)];
  const found = await tx
    .select({ name: users.name, email: users.email })
    .from(users)
    .where(
      isAmong(
        users.id,
        ids.filter((id) => id !== null),
      ),
    );
  return found.flatMap((user) => (user.email === email ? [] : user.name));
}
