import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type Value, journalLines } from "@/db/schema";
import type { EntryLine, JournalEntry } from "@/lib/core/journal";
import {
  type Actor,
  HISTORY_RULES,
  cachedRule,
  evaluateOn,
  linkLineKnownTo,
  mayKnowOfComment,
  namesLinkedTicket,
  fieldLineKnownTo,
  passesInternalMark,
} from "@/lib/core/permissions";
import { withAddresses } from "@/lib/tracker/contacts/addresses";
import { placementJournal } from "@/lib/tracker/placement/journal";
import { isLinkLine } from "@/lib/tracker/relations/lines";
import { withoutHiddenFields } from "./hidden-fields";
import { withoutInternalLines } from "./internal-lines";
import { withLinkedTickets } from "./linked-tickets";
import { MODELS } from "./models";

/** What a reader may learn of a record that a line names: its name, only that it exists, or nothing. */
type Access = "readable" | "nameless" | "hidden";
/** `entryId` is the record's own entry, to which the line links. */
type AccessById = (id: Value, entryId?: number | null) => Access;

/**
 * Applies today's rights to the lines of entries whose subjects the reader can see. A line that names
 * another record follows that model's `lineReaders`, and is hidden if its type is unknown. An update
 * with no line left is dropped too, because its actor and time would show that something happened.
 * With `audit`, a site admin also gets the links to tickets that are in the trash or purged.
 */
export async function forReader(
  reader: Actor,
  entries: JournalEntry[],
  { audit = false } = {},
): Promise<JournalEntry[]> {
  entries = await withLinkedTickets(reader, entries, audit && reader.admin);
  entries = await withAddresses(reader, entries);
  if (reader.admin) return entries;
  entries = await withoutInternalLines(reader, entries);
  entries = await withoutHiddenFields(db(), reader, entries);
  const allLines = entries.flatMap(({ lines }) => lines.filter((line) => !isLinkLine(line)));
  const types = [...new Set(allLines.flatMap(({ targetType }) => targetType ?? []))];
  const access = new Map(
    await Promise.all(
      types.map(async (type) => [type, await accessTo(reader, type, allLines)] as const),
    ),
  );

  return entries.flatMap((entry) => {
    // A rank is chosen among all tickets, so its digits could tell of hidden ones.
    if (entry.subject.type === placementJournal.type)
      return { ...entry, lines: entry.lines.map((line) => ({ ...line, old: null, new: null })) };
    const lines = entry.lines.flatMap((line) =>
      line.targetType === null || isLinkLine(line)
        ? line
        : (censor(line, access.get(line.targetType)!) ?? []),
    );
    const isEmptied = entry.action === "update" && entry.lines.length > 0 && lines.length === 0;
    return isEmptied ? [] : { ...entry, lines };
  });
}

/** A condition on `journal_lines`: `forReader` keeps the line, if perhaps without its names. */
export const lineKnownTo = cachedRule((viewer) => {
  const { targetType, old, new: next } = journalLines;
  const cases = MODELS.flatMap(({ type, lineReaders }): SQL | [] => {
    // In a thread's entries, only a link names a ticket.
    if (type === "ticket") return [];
    const rule = lineReaders === "viewers" ? HISTORY_RULES[type] : undefined;
    const known = rule?.knownTo ? rule.knownTo(viewer) : sql`false`;
    if (lineReaders === "anyone" || !known) return sql`when ${type} then true`;
    if (!rule) return [];
    // Most lines are about comments, so those take a shorter way to the same answer.
    if (type === "comment")
      return sql`when ${type} then ${mayKnowOfComment(viewer, sql`coalesce(${next}, ${old})::integer`)}`;
    const knows = (side: AnyColumn): SQL => sql`${side} is not null and coalesce(
      ${evaluateOn(rule, sql`${side}::integer`, sql`(${rule.readableBy(viewer)} or ${known}) is true`)},
      ${Boolean(rule.knownTo)})`;
    return sql`when ${type} then ${knows(old)} or ${knows(next)}`;
  });
  return sql`(case when ${namesLinkedTicket} then ${linkLineKnownTo(viewer)}
    else ${viewer.admin} or (${passesInternalMark(viewer)} and ${fieldLineKnownTo(viewer)}
    and (${targetType} is null or case ${targetType} ${sql.join(cases, sql` `)} else false end)) end)`;
});

/** Takes one query for a type that has a rule, and none for the others. */
async function accessTo(reader: Actor, type: string, lines: EntryLine[]): Promise<AccessById> {
  const lineReaders = MODELS.find((model) => model.type === type)?.lineReaders;
  if (lineReaders === "anyone") return () => "readable";
  const rule = HISTORY_RULES[type];
  if (lineReaders !== "viewers" || !rule) return () => "hidden";

  const ids = lines
    .flatMap((line) => (line.targetType === type ? [line.old, line.new] : []))
    .filter((id) => typeof id === "number");
  const known = rule.knownTo ? (rule.knownTo(reader) ?? sql`true`) : sql`false`;
  const rows = await db().execute<{ id: number; access: Access; hidden: string }>(sql`
    select ${rule.id}, case
      when ${rule.readableBy(reader)} then 'readable' when ${known} then 'nameless' else 'hidden'
    end as access, ${rule.hiddenUpTo?.(reader) ?? sql`0`} as hidden
    from ${rule.from} where ${isAmong(rule.id, [...new Set(ids)])}`);
  const found = new Map<Value, (typeof rows)[number]>(rows.map((row) => [row.id, row]));
  const ifPurged = rule.knownTo ? "nameless" : "hidden";
  return (id, entryId) => {
    const { access = ifPurged, hidden = 0 } = found.get(id) ?? {};
    return access === "readable" && entryId && entryId <= Number(hidden) ? "nameless" : access;
  };
}

function censor(line: EntryLine, accessOf: AccessById): EntryLine | undefined {
  if (line.kind === "reference") return censorReference(line, accessOf);
  const access = accessOf(line.new ?? line.old, line.targetEntryId);
  if (access === "hidden") return undefined;
  if (access === "readable") return line;
  return { ...line, oldLabel: null, newLabel: null, targetEntryId: null };
}

/** Each side is judged by itself. A hidden side reads as if the reference had been empty. */
function censorReference(line: EntryLine, accessOf: AccessById): EntryLine | undefined {
  const censored = { ...line };
  for (const side of ["old", "new"] as const) {
    const access = line[side] === null ? "readable" : accessOf(line[side]);
    if (access === "readable") continue;
    censored[side] = null;
    censored[`${side}Label`] = access === "nameless" ? `(hidden ${line.targetType})` : null;
  }
  const isEmpty = [censored.old, censored.new, censored.oldLabel, censored.newLabel].every(
    (part) => part === null,
  );
  return isEmpty ? undefined : censored;
}
