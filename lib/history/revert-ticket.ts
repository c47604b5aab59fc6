import { eq, inArray, or, sql } from "drizzle-orm";
import { tags, ticketTags } from "@/db/schema";
import { type Entry, memberId } from "@/lib/journal";
import type { Tx } from "@/lib/mutation";
import { type Actor, RECORD_RULES, onRecordFor } from "@/lib/permissions";
import { deleteTicket } from "@/lib/tickets/delete";
import { ticketJournal } from "@/lib/tickets/journal";
import { lockTicket } from "@/lib/tickets/records";
import { restoreTicket } from "@/lib/tickets/restore";
import { updateTicket } from "@/lib/tickets/update";
import { changedSince, checkStillAsLeft, oldValues } from "./opposites";
import { revertFileLines } from "./revert-file";
import { revertMessageLine } from "./revert-message";

export async function revertTicketEntry(tx: Tx, actor: Actor, entry: Entry): Promise<void> {
  const ticket = await lockTicket(tx, entry.subject.id, onRecordFor(actor, RECORD_RULES.ticket));
  checkStillAsLeft(entry, ticket);
  if (entry.action !== "update") {
    await (entry.action === "delete" ? restoreTicket : deleteTicket).within(tx, actor, ticket.id);
    return;
  }

  if (await revertMessageLine(tx, actor, entry)) return;

  const { assigneeName, ...values } = oldValues(ticketJournal, entry, ticket);
  if (await revertFileLines(tx, actor, entry)) return;
  await updateTicket.within(tx, actor, ticket.id, { ...values, tags: await oldTags(tx, entry) });
  // No edit can set a name that an import kept, so it is put back here.
  const assigned = "assigneeId" in values ? values.assigneeId : ticket.assigneeId;
  if (typeof assigneeName === "string" && !assigned) {
    await tx.journal.update(ticketJournal, ticket.id, { assigneeName });
  }
}

/** The names that the ticket should have, or nothing if they are the ones it has, as after a move. */
async function oldTags(tx: Tx, entry: Entry): Promise<string[] | undefined> {
  const lines = entry.lines.filter(({ property }) => property === "tags");
  if (lines.length === 0) return undefined;

  const onTicket = tx
    .select({ id: ticketTags.tagId })
    .from(ticketTags)
    .where(eq(ticketTags.ticketId, entry.subject.id));
  const known = await tx
    .select({ id: tags.id, name: tags.name, present: sql<boolean>`${inArray(tags.id, onTicket)}` })
    .from(tags)
    .where(
      or(
        inArray(tags.id, onTicket),
        inArray(
          tags.id,
          lines.map((line) => memberId(line)!),
        ),
      ),
    );

  const present = known.filter((tag) => tag.present).map(({ name }) => name);
  let names = present;
  // Additions are undone first: a move adds and removes the same name.
  for (const line of lines.toSorted((one, other) => Number(other.new) - Number(one.new))) {
    const tag = known.find(({ id }) => id === memberId(line));
    if (Boolean(tag?.present) !== (line.new !== null)) throw changedSince(ticketJournal, line);
    // A tag renamed since comes back under its new name; one deleted since is made anew.
    names = line.new
      ? names.filter((name) => name !== tag!.name)
      : [...names, tag?.name ?? line.oldLabel!];
  }
  return names.length === present.length && names.every((name) => present.includes(name))
    ? undefined
    : names;
}
