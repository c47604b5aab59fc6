import { eq } from "drizzle-orm";
import { type Contact, type Ticket, contacts } from "@/db/schema";
import { type EntryLine, type JournalEntry, isErased } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, rightsOn } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { changedSince, erasedSince } from "@/lib/tracker/history/revert-checks";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { isAboutContact } from "./lines";
import { changeLink } from "./link";
import { requireContactRights } from "./locks";
import { changeName } from "./rename";
import { type Role, changeRoles, roleOf } from "./roles";

/** Reverts an entry's lines about contacts. Unlike adding a person, it does not need the desk to be on. */
export async function revertContactLines(
  tx: Tx,
  actor: Actor,
  ticket: Ticket,
  entry: JournalEntry,
): Promise<void> {
  const lines = entry.lines.filter(isAboutContact);
  if (lines.length === 0) return;
  requireContactRights(await rightsOn(tx, actor, ticket), ticket);
  const all = await tx.select().from(contacts).where(eq(contacts.ticketId, ticket.id));
  const roleLines = lines.filter((line) => line.property !== "link" && line.old !== line.new);

  for (const line of lines.filter((one) => !roleLines.includes(one))) {
    const contact = all.find(({ id }) => id === (line.new ?? line.old))!;
    await (line.property === "link"
      ? revertLink(tx, contact, line)
      : revertName(tx, ticket, contact, line));
  }

  const roleOn = (side: "old" | "new", { id }: Contact): Role => {
    const line = roleLines.find((one) => one[side] === id);
    return line ? (line.property === "requester" ? "requester" : "copy") : "removed";
  };
  const concerned = all.filter(({ id }) =>
    roleLines.some((one) => [one.old, one.new].includes(id)),
  );
  const outdated = roleLines.find(
    (line) =>
      (line.property === "requester" && line.new !== ticket.requesterId) ||
      concerned.some(
        (one) =>
          [line.old, line.new].includes(one.id) && roleOf(one, ticket) !== roleOn("new", one),
      ),
  );
  if (outdated) throw changedSince(ticketJournal, outdated);
  await changeRoles(
    tx,
    ticket,
    concerned.map((contact) => [contact, roleOn("old", contact)]),
  );
}

async function revertLink(tx: Tx, contact: Contact, line: EntryLine): Promise<void> {
  if (line.old === line.new) throw new Conflict("A link that was replaced cannot be brought back.");
  if (contact.deletedAt || (contact.linkKey === null) !== (line.new === null))
    throw changedSince(ticketJournal, line);
  await changeLink(tx, contact, line.new === null);
}

async function revertName(
  tx: Tx,
  ticket: Ticket,
  contact: Contact,
  line: EntryLine,
): Promise<void> {
  if (isErased(line.oldLabel)) throw erasedSince(ticketJournal, line);
  const role = line.property === "requester" ? "requester" : "copy";
  if (contact.name !== line.newLabel || roleOf(contact, ticket) !== role)
    throw changedSince(ticketJournal, line);
  await changeName(tx, ticket, contact, line.oldLabel!);
}
