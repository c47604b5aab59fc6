import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  pgTable,
  primaryKey,
  smallint,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import { moment } from "./columns";
import { users } from "./users";

export type Channel = "web" | "api" | "email" | "import" | "system";
export type EntryAction = "create" | "update" | "delete" | "restore" | "erase" | "purge";
export type LineKind = "value" | "secret" | "reference" | "member" | "attachment" | "field";
export type Value = string | number | boolean | Date | null | Value[] | { [key: string]: Value };

/**
 * JSON has no dates, so a date is stored as `{"time": "<ISO 8601>"}`. Every other object is stored
 * as `{"object": {…}}`, so that one with a `time` key of its own is not read back as a date.
 */
const value = customType<{ data: Value; driverData: unknown }>({
  dataType: () => "jsonb",
  toDriver: (data) => JSON.stringify(encode(data)),
  fromDriver: decode,
});

/** Append-only: a trigger refuses updates and deletes. Subjects may be gone, so no foreign keys. */
export const journalEntries = pgTable(
  "journal_entries",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    // The time of writing, not of BEGIN: one record's entries then sort alike by id and by time.
    createdAt: moment()
      .notNull()
      .default(sql`clock_timestamp()`),
    batchId: uuid().notNull(),
    actorId: integer().references(() => users.id),
    /** The project in which the change was made, if any. */
    projectId: integer(),
    subjectId: integer().notNull(),
    subjectType: text().notNull(),
    subjectLabel: text().notNull(),
    action: text().$type<EntryAction>().notNull(),
    via: text().$type<Channel>().notNull(),
    /** The contact who acted, if the actor has no account. */
    contactId: integer(),
  },
  (entry) => [
    index("journal_entries_subject").on(entry.subjectType, entry.subjectId, entry.id),
    index("journal_entries_project")
      .on(entry.projectId, entry.id)
      .where(sql`${entry.projectId} is not null`),
    index("journal_entries_actor").on(entry.actorId, entry.id),
  ],
);

export const journalLines = pgTable(
  "journal_lines",
  {
    entryId: bigint({ mode: "number" })
      .notNull()
      .references(() => journalEntries.id),
    /** On a member line: the member's own entry in the same batch. */
    targetEntryId: bigint({ mode: "number" }),
    position: smallint().notNull(),
    kind: text().$type<LineKind>().notNull(),
    property: text().notNull(),
    /** Set when `old` and `new` are ids: the type of the records that they name. */
    targetType: text(),
    old: value(),
    new: value(),
    oldLabel: text(),
    newLabel: text(),
    /**
     * Set on a ticket's line about an internal part, if the line names no record that could say so:
     * an erasure, or a purged note. Only holders of `view internal` know of it.
     */
    internal: boolean().notNull().default(false),
    /** Set on a line about the value of a custom field. */
    fieldId: integer(),
  },
  (line) => [
    primaryKey({ columns: [line.entryId, line.position] }),
    // For `was:` in a search.
    index("journal_lines_left_state")
      .on(line.old, line.entryId)
      .where(sql`${line.property} = 'state'`),
  ],
);

function encode(data: Value): unknown {
  if (data instanceof Date) return { time: data.toISOString() };
  if (Array.isArray(data)) return data.map(encode);
  return data && typeof data === "object" ? { object: mapValues(data, encode) } : data;
}

function decode(stored: unknown): Value {
  if (Array.isArray(stored)) return stored.map(decode);
  if (!stored || typeof stored !== "object") return stored as Value;
  const tagged = stored as { time: string } | { object: Record<string, unknown> };
  return "time" in tagged ? new Date(tagged.time) : mapValues(tagged.object, decode);
}

function mapValues<From, To>(
  object: Record<string, From>,
  convert: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([key, item]) => [key, convert(item)]));
}
