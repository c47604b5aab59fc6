import { and, eq, inArray } from "drizzle-orm";
import { type Ticket, milestones, projects, tags } from "@/db/schema";
import { type JournalEntry, memberId } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, RECORD_RULES, historyVisibleTo } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { peek } from "@/lib/platform/input/parse";
import { foldCase } from "@/lib/platform/text/fold";
import { isAboutContact } from "@/lib/tracker/contacts/lines";
import { revertContactLines } from "@/lib/tracker/contacts/revert";
import { PERSON_FIELDS } from "@/lib/tracker/fields/built-in";
import { keptNameOf } from "@/lib/tracker/fields/columns";
import { inputName } from "@/lib/tracker/fields/field";
import { revertLinkLines } from "@/lib/tracker/relations/revert";
import { tagsOn } from "@/lib/tracker/tags/on-ticket";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockTicket } from "@/lib/tracker/tickets/records";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { clearOutsiders } from "@/lib/tracker/tickets/set-fields";
import { changeTicket } from "@/lib/tracker/tickets/update";
import { revertTimeLines } from "@/lib/tracker/time/revert";
import { isOwnLastChange } from "@/lib/tracker/transitions/own-change";
import { withoutHiddenFields } from "./hidden-fields";
import { changedSince, checkTrashUnchanged, oldValues } from "./revert-checks";
import { revertFileLines } from "./revert-file";
import { revertMessageLine } from "./revert-message";
import { revertValues } from "./revert-values";

export async function revertTicketEntry(tx: Tx, actor: Actor, stored: JournalEntry): Promise<void> {
  const rest = await revertLinkLines(tx, actor, stored);
  if (!rest) return;
  // Values that the actor may not know of stay as they are.
  const [entry] = await withoutHiddenFields(tx, actor, [rest]);
  if (!entry) throw new NotFound("entry");
  const ticket = await lockTicket(
    tx,
    entry.subject.id,
    historyVisibleTo(actor, RECORD_RULES.ticket),
  );
  checkTrashUnchanged(entry, ticket);
  if (entry.action !== "update") {
    await (entry.action === "delete" ? restoreTicket : deleteTicket).within(tx, actor, ticket.id);
    return;
  }

  if (await revertMessageLine(tx, actor, entry)) return;
  if (await revertTimeLines(tx, actor, entry)) return;

  await revertContactLines(tx, actor, ticket, entry);
  const lines = entry.lines.filter((line) => !isAboutContact(line));
  if (lines.length === 0) return;

  const values = oldValues(ticketJournal, { ...entry, lines }, ticket);
  if (await revertFileLines(tx, actor, entry)) return;
  // A move drops people who cannot see the project, and so does moving back.
  if (values.projectId)
    Object.assign(values, await clearOutsiders(tx, values, Number(values.projectId)));
  // A milestone that has been purged does not keep the ticket from moving back.
  if (values.projectId && typeof values.milestoneId === "number") {
    if (!(await tx.$count(milestones, eq(milestones.id, values.milestoneId))))
      values.milestoneId = null;
  }
  await checkEstimateUnit(tx, entry, ticket);
  // An imported name cannot be put back beside an account that has been chosen since.
  for (const field of PERSON_FIELDS) {
    const line = entry.lines.find(({ property }) => property === keptNameOf(field));
    if (line?.old && peek({ ...ticket, ...values }, inputName(field))) {
      throw changedSince(ticketJournal, line);
    }
  }
  const custom = entry.lines.filter(({ kind }) => kind === "field");
  await revertValues(tx, actor, ticket, custom, values.projectId as number | undefined);
  const input = { tags: await oldTags(tx, ticket, entry) };
  const undoesOwn = "stateId" in values && (await isOwnLastChange(tx, actor, entry));
  await changeTicket(tx, actor, ticket.id, input, values, { lenient: true, undoesOwn });
}

/** Hours must not come back as points on a ticket that has since moved. */
async function checkEstimateUnit(tx: Tx, entry: JournalEntry, ticket: Ticket): Promise<void> {
  const line = entry.lines.find(
    ({ kind, property }) => kind === "value" && property === "estimate",
  );
  const isMove = entry.lines.some(({ property }) => property === "project");
  if (!line?.oldLabel || isMove || entry.projectId === ticket.projectId) return;
  const [project] = await tx
    .select({ unit: projects.estimateUnit })
    .from(projects)
    .where(eq(projects.id, ticket.projectId));
  if (project!.unit === line.oldLabel) return;
  throw new Conflict(
    `The ticket's project now estimates in ${project!.unit}, so this cannot be reverted.`,
  );
}

/**
 * The ticket's tag names once the entry is reverted. Undefined if they are the same, as after a
 * move.
 */
async function oldTags(tx: Tx, ticket: Ticket, entry: JournalEntry): Promise<string[] | undefined> {
  const lines = entry.lines.filter(({ property }) => property === "tags");
  if (lines.length === 0) return undefined;

  const ids = lines.map((line) => memberId(line)!);
  const known = await tx
    .select({ id: tags.id, name: tags.name })
    .from(tags)
    .where(and(eq(tags.projectId, ticket.projectId), inArray(tags.id, ids)));
  const present = await tagsOn(tx, ticket.id);
  const names = new Map(present.map(({ key, name }) => [key, name]));

  // Additions are undone first: a move adds and removes the same name.
  for (const line of lines.toSorted((one, other) => Number(other.new) - Number(one.new))) {
    // Use a tag's current name, or the name in the entry if it is deleted or in another project.
    const name =
      known.find(({ id }) => id === memberId(line))?.name ?? (line.newLabel ?? line.oldLabel)!;
    const key = foldCase(name);
    if (names.has(key) !== (line.new !== null)) throw changedSince(ticketJournal, line);
    if (!names.delete(key)) names.set(key, name);
  }
  const unchanged = names.size === present.length && present.every(({ key }) => names.has(key));
  return unchanged ? undefined : [...names.values()];
}
