import { eq } from "drizzle-orm";
import { type TicketRelation, journalEntries } from "@/db/schema";
import { type EntryLine, type JournalEntry, memberId, readEntries } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { linkDuplicate, unlinkDuplicate } from "./duplicates";
import { type Link, linkFor } from "./kinds";
import { LINK_PROPERTIES, isLinkLine } from "./lines";
import { lockEnds } from "./locks";
import { authorizeLink, deleteLink, findLink, insertLink, onlyLink } from "./records";

interface Change {
  link: Link;
  added: boolean;
}

/**
 * Reverts the lines of a ticket's entry that are about links, and returns the entry whose other lines
 * are still to be reverted, if any. For an original's entry that is the duplicate's, which has its
 * state. Links to tickets that the actor does not see stay as they are.
 */
export async function revertLinkLines(
  tx: Tx,
  actor: Actor,
  given: JournalEntry,
): Promise<JournalEntry | undefined> {
  if (given.action !== "update" || !given.lines.some(isLinkLine)) return given;
  const own = await visibleChanges(tx, actor, given, changesIn(given));
  const twin = own.length === 1 ? await twinOf(tx, given, own[0]!.link) : undefined;
  // A child that changed parents goes back to the old one, whichever parent's entry is reverted.
  const ofSameKind = twin && changesIn(twin).filter(({ link }) => link.kind === own[0]!.link.kind);
  const changes = ofSameKind ? await visibleChanges(tx, actor, twin, ofSameKind) : own;
  // Additions are undone first, which makes room for the old parent or original.
  for (const change of changes.toSorted((a, b) => Number(b.added) - Number(a.added)))
    await revertChange(tx, actor, change);

  const entry = twin && own[0]!.link.kind === "duplicates" ? twin : given;
  const lines = entry.lines.filter((line) => !isLinkLine(line));
  if (lines.length === 0 && changes.length === 0) throw new NotFound("entry");
  return lines.length > 0 ? { ...entry, lines } : undefined;
}

function changesIn({ subject, lines }: JournalEntry): Change[] {
  return lines
    .filter(isLinkLine)
    .map((line) => ({ link: linkIn(subject.id, line), added: line.new !== null }));
}

function linkIn(ticketId: number, line: EntryLine): Link {
  const otherId = memberId(line)!;
  const kinds = Object.keys(LINK_PROPERTIES) as TicketRelation["kind"][];
  const kind = kinds.find((one) =>
    Object.values<string>(LINK_PROPERTIES[one]).includes(line.property),
  )!;
  if (kind === "relates") return linkFor(ticketId, kind, otherId);
  return LINK_PROPERTIES[kind].from === line.property
    ? { fromId: ticketId, kind, toId: otherId }
    : { fromId: otherId, kind, toId: ticketId };
}

/** Locks the ends of these changes, and keeps those of which the actor sees both and may revert them. */
async function visibleChanges(
  tx: Tx,
  actor: Actor,
  { subject }: JournalEntry,
  changes: Change[],
): Promise<Change[]> {
  const ids = changes.flatMap(({ link }) => [link.fromId, link.toId]);
  const visible = await lockEnds(tx, actor, ids);
  if (!visible.some(({ id }) => id === subject.id))
    throw new Conflict("The ticket has been deleted since, so this cannot be reverted.");

  const kept: Change[] = [];
  for (const change of changes) {
    const ends = visible.filter(({ id }) => id === change.link.fromId || id === change.link.toId);
    if (ends.length < 2) continue;
    await authorizeLink(tx, actor, change.link, ends);
    kept.push(change);
  }
  return kept;
}

/** For a parent's or an original's entry, the update of the child or the duplicate in the same action. */
async function twinOf(tx: Tx, entry: JournalEntry, link: Link): Promise<JournalEntry | undefined> {
  if (link.toId !== entry.subject.id || !["child_of", "duplicates"].includes(link.kind)) return;
  const line = entry.lines.find((one) => isLinkLine(one) && memberId(one) === link.fromId)!;
  const [twin] = await readEntries(tx, eq(journalEntries.id, line.targetEntryId ?? 0));
  return twin?.action === "update" ? twin : undefined;
}

async function revertChange(tx: Tx, actor: Actor, { link, added }: Change): Promise<void> {
  const { fromId, toId, kind } = link;
  if (added !== Boolean(await findLink(tx, link))) {
    throw new Conflict(
      `The link between #${fromId} and #${toId} has changed since, so this cannot be reverted.`,
    );
  }
  if (added) return kind === "duplicates" ? unlinkDuplicate(tx, link) : deleteLink(tx, link);

  const present =
    kind === "child_of" || kind === "duplicates"
      ? await onlyLink(tx, actor, fromId, kind)
      : undefined;
  if (present?.visible) {
    const noun = kind === "child_of" ? "parent" : "original";
    throw new Conflict(`#${fromId} has another ${noun} now, so this cannot be reverted.`);
  }
  if (present && kind === "child_of") await deleteLink(tx, present);
  await (kind === "duplicates" ? linkDuplicate(tx, actor, link) : insertLink(tx, link));
}
