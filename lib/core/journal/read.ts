import { type SQL, and, asc, desc, eq, getTableColumns, inArray, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import {
  type Channel,
  type EntryAction,
  type Value,
  contacts,
  fields,
  journalEntries,
  journalLines,
  users,
} from "@/db/schema";
import type { Model } from "./define";
import type { LineField } from "./field-lines";
import { labelToShow } from "./labels";
import type { Line } from "./lines";

export interface EntryLine extends Line {
  targetEntryId: number | null;
  field?: LineField;
  /** For a line about contacts, if the reader may see them. They are never stored in the journal. */
  addresses?: Record<"old" | "new", string | null>;
}

export interface JournalEntry {
  id: number;
  batchId: string;
  subject: { type: string; id: number; label: string };
  action: EntryAction;
  /** An outsider has no id. */
  actor: { id: number | null; name: string; outside?: true } | null;
  via: Channel;
  projectId: number | null;
  createdAt: Date;
  lines: EntryLine[];
}

/** The properties whose values can be very long. */
export const LONG_TEXTS = ["description", "text", "template"];

interface ReadOptions {
  latest?: number;
  /**
   * Reads a long text as "" where no sentence quotes it: in an edit, and in a record that is created
   * or deleted. That of a custom field is never quoted.
   */
  withoutTexts?: boolean;
}

/** A condition on entries: those about these records. */
export function about(model: Model, ids: number | number[]): SQL {
  return and(
    eq(journalEntries.subjectType, model.type),
    inArray(journalEntries.subjectId, [ids].flat()),
  )!;
}

/**
 * Reads entries with their lines: all of them oldest first, or the `latest` few newest first.
 * Nothing is filtered here, so the caller must check who may read them.
 */
export async function readEntries(
  db: Database,
  where: SQL | undefined,
  { latest, withoutTexts }: ReadOptions = {},
): Promise<JournalEntry[]> {
  const order = (latest ? desc : asc)(journalEntries.id);
  const newest = db
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .where(where)
    .orderBy(order);
  const rows = await db
    .select({
      entry: journalEntries,
      actorName: users.name,
      contactName: contacts.name,
      line: withoutTexts ? LINE_WITHOUT_TEXTS : LINE,
      field: { id: fields.id, name: fields.name, kind: fields.kind, internal: fields.internal },
    })
    .from(journalEntries)
    .leftJoin(users, eq(users.id, journalEntries.actorId))
    .leftJoin(contacts, eq(contacts.id, journalEntries.contactId))
    .leftJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .leftJoin(fields, eq(fields.id, journalLines.fieldId))
    .where(latest ? inArray(journalEntries.id, newest.limit(latest)) : where)
    .orderBy(order, journalLines.position);

  const entries: JournalEntry[] = [];
  for (const { entry, actorName, contactName, line, field } of rows) {
    if (entries.at(-1)?.id !== entry.id) {
      const user = entry.actorId && actorName ? { id: entry.actorId, name: actorName } : null;
      entries.push({
        id: entry.id,
        batchId: entry.batchId,
        subject: {
          type: entry.subjectType,
          id: entry.subjectId,
          label: labelToShow(entry.subjectType, entry.subjectId, entry.subjectLabel),
        },
        action: entry.action,
        actor: contactName ? { id: null, name: contactName, outside: true } : user,
        via: entry.via,
        projectId: entry.projectId,
        createdAt: entry.createdAt,
        lines: [],
      });
    }
    if (line) entries.at(-1)!.lines.push(withShownLabels(field ? { ...line, field } : line));
  }
  return entries;
}

// A line's position would tell of hidden lines before it.
const { position: _position, ...LINE } = getTableColumns(journalLines);

const LINE_WITHOUT_TEXTS = {
  ...LINE,
  old: unlessLongText(journalLines.old),
  new: unlessLongText(journalLines.new),
};

function unlessLongText(side: typeof journalLines.old | typeof journalLines.new): SQL<Value> {
  const isEdit = sql`${journalLines.old} is not null and ${journalLines.new} is not null`;
  return sql`case when ${side} is not null and (${fields.kind} = 'long_text'
    or ${inArray(journalLines.property, LONG_TEXTS)}
      and (${isEdit} or ${journalEntries.action} in ('create', 'delete')))
    then '""' else ${side} end`.mapWith(side);
}

function withShownLabels(line: EntryLine): EntryLine {
  const { targetType, oldLabel, newLabel } = line;
  if (targetType === null) return line;
  return {
    ...line,
    oldLabel: oldLabel === null ? null : labelToShow(targetType, Number(line.old), oldLabel),
    newLabel: newLabel === null ? null : labelToShow(targetType, Number(line.new), newLabel),
  };
}
