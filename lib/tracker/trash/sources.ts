import { type AnyColumn, type SQL, type Subquery, sql } from "drizzle-orm";
import { db } from "@/db/client";
import {
  type ParentType,
  comments,
  files,
  milestones,
  posts,
  projects,
  tickets,
  timeEntries,
  topics,
  users,
} from "@/db/schema";
import {
  type Actor,
  RECORD_RULES,
  type RecordRule,
  TIME_RULE,
  evaluateOn,
  fileRestorableBy,
  milestoneRestorableBy,
  projectRestorableBy,
} from "@/lib/core/permissions";
import type { Trashed } from "./trashed";

export type TrashKind = Trashed["type"];

interface Source extends Pick<RecordRule, "from" | "id" | "restorableBy"> {
  deletedAt: AnyColumn;
  name: SQL;
  /** The name of the item's parent. */
  place: SQL;
  /** Whether the item is an internal note, or a file of one. */
  inNote?: SQL;
}

const ticketName = sql`'#' || ${tickets.id} || ' ' || ${tickets.title}`;
const topicName = sql`${topics.subject}`;
const THREAD_NAMES: Record<ParentType, SQL> = {
  ticket: ticketName,
  comment: ticketName,
  post: topicName,
};

const isNote = sql`${comments.internal}`;
const isFileOfNote = sql`${files.parentType} = 'comment'
  and ${evaluateOn(RECORD_RULES.comment, files.parentId, isNote)}`;

const timeName = sql`concat_ws(' · ',
  concat_ws(' ', nullif(${timeEntries.minutes} / 60, 0) || 'h', nullif(${timeEntries.minutes} % 60, 0) || 'm'),
  coalesce((select ${users.name} from ${users} where ${users.id} = ${timeEntries.userId}), ${timeEntries.userName}),
  to_char(${timeEntries.spentOn}, 'FMDD FMMonth YYYY'), nullif(${timeEntries.note}, ''))`;

const SOURCES: Record<TrashKind, Source> = {
  ticket: thread(RECORD_RULES.ticket, tickets, ticketName),
  comment: { ...message(RECORD_RULES.comment, comments, ticketName), inNote: isNote },
  topic: thread(RECORD_RULES.topic, topics, topicName),
  post: message(RECORD_RULES.post, posts, topicName),
  file: { ...named(files, fileRestorableBy, threadOfFile()), inNote: isFileOfNote },
  time_entry: { ...TIME_RULE, deletedAt: timeEntries.deletedAt, name: timeName, place: ticketName },
  milestone: named(milestones, milestoneRestorableBy, projectName(milestones.projectId)),
  project: named(projects, projectRestorableBy, sql`null::text`),
};

export const TRASH_KINDS = Object.keys(SOURCES) as TrashKind[];

type Columns = {
  id: SQL.Aliased<number>;
  name: SQL.Aliased<string>;
  place: SQL.Aliased<string | null>;
  inNote: SQL.Aliased<boolean>;
  deletedAt: SQL.Aliased<Date>;
};

/** A subquery for the items of one kind that the actor may restore. */
export function restorable(actor: Actor, kind: TrashKind): Subquery<"trash", Columns> & Columns {
  const { from, id, name, place, inNote = sql`false`, deletedAt, restorableBy } = SOURCES[kind];
  // Nest each value, because Drizzle drops the table from a selected column when it knows of no
  // join.
  const qualified = (value: AnyColumn | SQL): SQL => sql`${sql`${value}`}`;
  return db()
    .select({
      id: qualified(id).mapWith(Number).as("item_id"),
      name: qualified(name).mapWith(String).as("item_name"),
      place: sql<string | null>`${place}`.as("item_place"),
      inNote: sql<boolean>`(${inNote}) is true`.as("item_in_note"),
      deletedAt: qualified(deletedAt).mapWith(tickets.createdAt).as("item_deleted_at"),
    })
    .from(from)
    .where(restorableBy(actor))
    .as("trash");
}

function thread(rule: RecordRule, table: typeof tickets | typeof topics, name: SQL): Source {
  return { ...rule, deletedAt: table.deletedAt, name, place: projectName(table.projectId) };
}

function projectName(projectId: AnyColumn): SQL {
  return sql`(select ${projects.name} from ${projects} where ${projects.id} = ${projectId})`;
}

function message(rule: RecordRule, table: typeof comments | typeof posts, place: SQL): Source {
  return { ...rule, deletedAt: table.deletedAt, name: sql`left(${table.text}, 1000)`, place };
}

function named(
  table: typeof files | typeof milestones | typeof projects,
  restorableBy: Source["restorableBy"],
  place: SQL,
): Source {
  const { id, deletedAt, name } = table;
  return { from: sql`${table}`, id, deletedAt, name: sql`${name}`, place, restorableBy };
}

function threadOfFile(): SQL {
  const cases = (Object.keys(THREAD_NAMES) as ParentType[]).map(
    (type) =>
      sql`when ${type} then ${evaluateOn(RECORD_RULES[type], files.parentId, THREAD_NAMES[type])}`,
  );
  return sql`case ${files.parentType} ${sql.join(cases, sql` `)} end`;
}
