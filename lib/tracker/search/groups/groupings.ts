import { type AnyColumn, and, eq, inArray, isNull, not, sql } from "drizzle-orm";
import { projects, tags, ticketTags, tickets, users } from "@/db/schema";
import { inProjectOf, projectVisibleTo } from "@/lib/core/permissions";
import { columnOf, keptNameOf, ticketColumn } from "@/lib/tracker/fields/columns";
import type { Field, Kind } from "@/lib/tracker/fields/field";
import { markedColumn } from "@/lib/tracker/requests/author";
import { OUTSIDE_MARK } from "@/lib/tracker/requests/mark";
import { distinctStates } from "@/lib/tracker/workflows/counterpart";
import { customGrouping } from "../custom/grouping";
import { fieldsNamed } from "../custom/names";
import { BY_TYPE } from "../custom/types";
import { searchParts } from "../field-filters";
import { FILTER_RULES } from "../filters";
import { PLANNING_GROUPINGS } from "../planning/groupings";
import type { Scope } from "../scope";
import { FIELD_PREFIX, TYPE, isPlanningFilter } from "../syntax";
import { hasTag } from "../value-filters";
import { GROUPED_FIELDS, type OtherGroupName, viewName } from "../view";
import { type Grouping, NONE, fixedGrouping } from "./grouping";
import { AROUND_TODAY, UP_TO_TODAY, inSpans } from "./spans";

type Made = Grouping | Promise<Grouping>;

/** The grouping with this name, which `checkView` must have given. */
export async function groupingNamed(name: string, scope: Scope): Promise<Grouping> {
  if (name === TYPE) return BY_TYPE;
  if (isPlanningFilter(name)) return PLANNING_GROUPINGS[name](scope.actor);
  if (name.startsWith(FIELD_PREFIX))
    return customGrouping(fieldsNamed(name, await scope.definitions()), scope);
  const field = GROUPED_FIELDS.find((one) => viewName(one) === name);
  return field ? byField(field, scope) : OTHERS[name as OtherGroupName](scope);
}

function byField<K extends Kind>(field: Field<K>, scope: Scope): Made {
  return BY_KIND[field.kind]!(field, scope);
}

const BY_KIND: { [K in Kind]: ((field: Field<K>, scope: Scope) => Made) | null } = {
  text: null,
  long_text: null,
  url: null,
  // No column of `tickets` has these kinds.
  number: null,
  multi_select: null,
  type: null,
  // These are in planning/.
  milestone: null,
  estimate: null,

  async date(field, scope) {
    const spans = await inSpans(searchParts(field).filter!, AROUND_TODAY, scope);
    return fixedGrouping([...spans, { label: without(field), where: isNull(columnOf(field)) }]);
  },

  checkbox: (field) =>
    fixedGrouping([
      { label: field.on.label, where: eq(columnOf(field), true) },
      { label: field.off.label, where: sql`${columnOf(field)} is not true` },
    ]),

  select: (field) =>
    fixedGrouping([
      ...field.options
        .toReversed()
        .map(({ value, label }) => ({ label, where: eq(columnOf(field), value) })),
      ...(field.default === null
        ? [{ label: without(field), where: isNull(columnOf(field)) }]
        : []),
    ]),

  person: (field) => byPerson(field),

  // By name, like the filter, so that the "Review" of two projects is one group.
  state: async (field, scope) =>
    fixedGrouping(
      distinctStates(await scope.states(), scope.projectId).map(
        ({ ids, name, color, closed, category }) => ({
          label: name,
          color,
          closed,
          category,
          where: inArray(columnOf(field), ids),
        }),
      ),
    ),

  // By name, like the filter, so that the tags of several projects share a group.
  tags: (field) => ({
    joins: sql`left join ${ticketTags} link on link.ticket_id = ${tickets.id}
      left join ${tags} tag on tag.id = link.tag_id`,
    overlaps: true,
    key: sql`coalesce(tag.key, '')`,
    where: (key) =>
      key === NONE
        ? not(hasTag())
        : hasTag(sql`${ticketTags.tagId} = any(array(
            select ${tags.id} from ${tags} where ${tags.key} = ${key}))`),
    groups: { label: sql`tag.name`, color: sql`tag.color`, none: without(field) },
  }),
};

const OTHERS: Record<OtherGroupName, (scope: Scope) => Made> = {
  author: () => byPerson({ key: "author", label: "Author" }, tickets.contactId),

  // A guest's tickets share one group, which tells neither their projects' names nor how many they are.
  project: ({ actor }) => ({
    joins: sql`left join ${projects}
      on ${projects.id} = ${tickets.projectId} and ${projectVisibleTo(actor)}`,
    key: sql`coalesce(${projects.id}::text, '')`,
    where: (key) =>
      key === NONE
        ? sql`not (${inProjectOf(tickets.projectId, actor)})`
        : eq(tickets.projectId, Number(key)),
    groups: { label: sql`${projects.name}`, none: "Shared with me" },
  }),

  created: async (scope) => fixedGrouping(await inSpans(FILTER_RULES.created, UP_TO_TODAY, scope)),
  updated: async (scope) => fixedGrouping(await inSpans(FILTER_RULES.updated, UP_TO_TODAY, scope)),
};

/** The key is an account's id, or a colon and the name that an import kept or an outsider's marked one. */
function byPerson(field: Pick<Field, "key" | "label">, contactId?: AnyColumn): Grouping {
  const id = columnOf({ ...field, kind: "person" });
  const stored = ticketColumn(keptNameOf(field));
  const keptName = contactId ? markedColumn(stored, contactId) : sql`${stored}`;
  return {
    joins: sql`left join ${users} person on person.id = ${id}`,
    key: sql`coalesce(${id}::text, ':' || ${keptName}, '')`,
    where(key) {
      if (/^\d/.test(key)) return eq(id, Number(key));
      if (key === NONE) return and(isNull(id), isNull(stored))!;
      // The stored name has an index.
      const name = key.slice(1);
      const indexed = inArray(stored, [name, name.slice(0, -OUTSIDE_MARK.length)]);
      return and(isNull(id), indexed, eq(keptName, name))!;
    },
    groups: { label: sql`coalesce(person.name, ${keptName})`, none: without(field) },
  };
}

function without({ label }: Pick<Field, "label">): string {
  return `No ${label.toLowerCase()}`;
}
