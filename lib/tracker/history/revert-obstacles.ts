import { type SQL, and, sql } from "drizzle-orm";
import { idList } from "@/db/among";
import { db } from "@/db/client";
import {
  fields,
  milestones,
  ticketTypes,
  projects,
  states,
  tags,
  ticketTags,
  tickets,
  topics,
  users,
  workflows,
} from "@/db/schema";
import { inWorkflow } from "@/db/workflow";
import { isActive } from "@/lib/accounts/users/records";
import { ERASED, type EntryLine, type JournalEntry } from "@/lib/core/journal";
import { type Actor, eachUser, fieldKnownOn, projectVisibleTo } from "@/lib/core/permissions";
import { isAboutContact } from "@/lib/tracker/contacts/lines";
import { contactCannotBeReverted } from "@/lib/tracker/contacts/revert-obstacle";
import { PERSON_FIELDS, TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { columnOf, keptNameOf, ticketColumn } from "@/lib/tracker/fields/columns";
import { storedIn } from "@/lib/tracker/fields/values/slots";
import { linkCannotBeReverted } from "@/lib/tracker/relations/revert-obstacle";
import { ticketJournal } from "@/lib/tracker/tickets/journal";

/**
 * The ids of those entries of a ticket or a topic that can no longer be reverted: what they changed
 * has changed again, or what they replaced is gone. `mayRevert` judges the reader's rights. This takes
 * one query, and reads no text into memory.
 */
export async function outdatedEntries(
  reader: Actor,
  items: { entry: JournalEntry; changes: EntryLine[] }[],
): Promise<Set<number>> {
  const updates = items.filter(({ entry, changes }) => entry.action === "update" && changes.length);
  const entryIds = updates.map(({ entry }) => entry.id);
  const childIds = (changes: EntryLine[]): number[] =>
    changes.flatMap((line) => (isAboutContact(line) ? [] : (line.targetEntryId ?? [])));

  const rows = await db().execute<{ id: string }>(sql`
    ${withOutdatedFields(reader, entryIds)}
    union ${outdatedChildren(updates.flatMap(({ changes }) => childIds(changes)))}`);
  const outdated = new Set(rows.map(({ id }) => Number(id)));
  return new Set(
    updates
      .filter(({ entry, changes }) =>
        [entry.id, ...childIds(changes)].some((id) => outdated.has(id)),
      )
      .map(({ entry }) => entry.id),
  );
}

// In the conditions below, `line` is one line of `entry`.

function withOutdatedFields(reader: Actor, entryIds: number[]): SQL {
  const isMove = sql`exists (${sibling("project")})`;
  const obstacles = [
    sql`line.kind in ('value', 'reference') and line.new is distinct from ${presentValue()}`,
    sql`line.kind = 'value' and strpos(line.old #>> '{}', ${ERASED}) > 0`,
    // Moving back finds the nearest state by itself.
    sql`line.target_type = 'state' and not ${isMove} and not exists (select from ${states}
      left join ${workflows} on ${workflows.id} = ${tickets.projectId}
      where to_jsonb(${states.id}) = line.old and ${inWorkflow})`,
    sql`line.target_type = 'project' and not exists (select from ${projects}
      where to_jsonb(${projects.id}) = line.old and ${projectVisibleTo(reader, "create tickets")})`,
    // Moving back drops outsiders and carries the tags along.
    sql`line.target_type = 'user' and line.old is not null and not ${isMove} and not ${wasAssignable()}`,
    sql`line.target_type = 'tag' and not ${isMove} and ${tagChangedAgain()}`,
    sql`line.target_type = 'type' and line.old is not null and not ${isMove} and not ${typeIsHere()}`,
    sql`line.property = 'milestone' and line.old is not null and not ${isMove} and not ${milestoneIsHere()}`,
    sql`line.kind = 'value' and line.property = 'estimate' and not ${isMove} and ${movedToOtherUnit()}`,
    sql`line.kind = 'field' and ${outdatedValue(reader, isMove)}`,
    ...PERSON_FIELDS.map(
      (field) => sql`line.property = ${keptNameOf(field)} and line.old is not null
        and ${columnOf(field)} is not null and not exists (${sibling(field.key)})`,
    ),
    ...datesOutOfOrder(),
    linkCannotBeReverted(reader),
    contactCannotBeReverted,
  ];
  return sql`select entry.id from journal_entries entry
    join journal_lines line on line.entry_id = entry.id
    left join ${tickets} on entry.subject_type = 'ticket' and ${tickets.id} = entry.subject_id
    left join ${topics} on entry.subject_type = 'topic' and ${topics.id} = entry.subject_id
    where entry.id = any(${idList(entryIds)}) and (${sql.join(obstacles, sql` or `)})`;
}

function presentValue(): SQL {
  const columns = [
    ...ticketJournal.attributes!.map((name) => [name, ticketColumn(name)] as const),
    ...Object.keys(ticketJournal.references!).map(
      (name) => [name, ticketColumn(`${name}Id`)] as const,
    ),
    ["subject", topics.subject] as const,
  ];
  const cases = columns.map(([name, column]) => sql`when ${name} then to_jsonb(${column})`);
  return sql`case line.property ${sql.join(cases, sql` `)} end`;
}

function typeIsHere(): SQL {
  return sql`exists (select from ${ticketTypes} where to_jsonb(${ticketTypes.id}) = line.old
    and coalesce(${ticketTypes.projectId} = ${tickets.projectId}, true))`;
}

function milestoneIsHere(): SQL {
  return sql`exists (select from ${milestones}
    where ${milestones.projectId} = ${tickets.projectId} and to_jsonb(${milestones.id}) = line.old)`;
}

function movedToOtherUnit(): SQL {
  return sql`entry.project_id <> ${tickets.projectId} and line.old_label <> (
    select ${projects.estimateUnit}::text from ${projects} where ${projects.id} = ${tickets.projectId})`;
}

/** A field that the reader may not know of is no obstacle, since their revert leaves it alone. */
function outdatedValue(reader: Actor, isMove: SQL): SQL {
  const namedPerson = sql`${fields.kind} = 'person' and jsonb_typeof(line.old) = 'number'`;
  return sql`exists (select from ${fields} where ${fields.id} = line.field_id and ${fieldKnownOn(reader)}
    and (${fields.archived} or line.new is distinct from ${storedIn(tickets.id)} -> 'value'
      or strpos(line.old #>> '{}', ${ERASED}) > 0
      or not ${isMove} and (${fields.projectId} <> ${tickets.projectId}
        or ${namedPerson} and not ${wasAssignable(namedPerson)})))`;
}

function wasAssignable(namedPerson = sql`line.target_type = 'user'`): SQL {
  const id = sql`case when ${namedPerson} then line.old::integer end`;
  return sql`exists (select from ${users} join ${projects} on ${projects.id} = ${tickets.projectId}
    where ${users.id} = ${id} and ${and(isActive, projectVisibleTo(eachUser))})`;
}

/** As in a revert, a tag that was deleted or left behind in a move is known by its name. */
function tagChangedAgain(): SQL {
  return sql`(line.new is not null) <> exists (
    select from ${ticketTags} join ${tags} on ${tags.id} = ${ticketTags.tagId}
    where ${ticketTags.ticketId} = ${tickets.id} and (to_jsonb(${tags.id}) = coalesce(line.new, line.old)
      or lower(${tags.name}) = lower(coalesce(line.new_label, line.old_label))))`;
}

function datesOutOfOrder(): SQL[] {
  const reverted = (key: string): SQL =>
    sql`case when exists (${sibling(key)}) then (${sibling(key)}) else to_jsonb(${ticketColumn(key)}) end`;
  return TICKET_FIELDS.flatMap((field) =>
    field.kind === "date" && field.notAfter
      ? sql`line.property in (${field.key}, ${field.notAfter}) and ${reverted(field.key)} > ${reverted(field.notAfter)}`
      : [],
  );
}

/** The old value in the same entry's line about this property. */
function sibling(property: string): SQL {
  return sql`select other.old from journal_lines other
    where other.entry_id = entry.id and other.property = ${property}`;
}

/** Of these entries about messages, files and time, the outdated ones. A message's entry includes its files'. */
function outdatedChildren(entryIds: number[]): SQL {
  const ids = idList(entryIds);
  return sql`select child.root from (
      select id as root, id from unnest(${ids}::bigint[]) id
      union all select entry_id, target_entry_id from journal_lines
        where entry_id = any(${ids}) and kind = 'attachment') child
    left join journal_entries entry on entry.id = child.id
    left join comments on entry.subject_type = 'comment' and comments.id = entry.subject_id
    left join posts on entry.subject_type = 'post' and posts.id = entry.subject_id
    left join files on entry.subject_type = 'file' and files.id = entry.subject_id
    left join time_entries on entry.subject_type = 'time_entry' and time_entries.id = entry.subject_id
    where entry.id is null
      or (entry.action = 'delete') <> (coalesce(comments.deleted_at, posts.deleted_at, files.deleted_at,
        time_entries.deleted_at) is not null)
      or entry.action = 'update' and entry.id <= comments.published_after and not comments.internal
      or entry.action = 'update' and exists (select from journal_lines line
        where line.entry_id = entry.id and case line.property
          when 'revision' then line.new <> to_jsonb(files.revision)
          when 'internal' then line.new <> to_jsonb(comments.internal)
          when 'minutes' then line.new <> to_jsonb(time_entries.minutes)
          when 'spentOn' then line.new <> to_jsonb(time_entries.spent_on)
          when 'note' then line.new <> to_jsonb(time_entries.note) or strpos(line.old #>> '{}', ${ERASED}) > 0
          when 'text' then line.new <> to_jsonb(coalesce(comments.text, posts.text))
            or strpos(line.old #>> '{}', ${ERASED}) > 0 end)`;
}
