import {
  type SQL,
  and,
  asc,
  desc,
  eq,
  gte,
  inArray,
  isNotNull,
  isNull,
  lt,
  or,
  sql,
} from "drizzle-orm";
import { tickets } from "@/db/schema";
import { foldLabel } from "@/lib/platform/text/names";
import { columnOf, keptNameOf, ticketColumn } from "@/lib/tracker/fields/columns";
import { type Field, type Kind } from "@/lib/tracker/fields/field";
import type { FilterRule } from "./filter";
import { dayFilter, hasTag, personFilter, stateFilter, tagFilter } from "./value-filters";

/** What a built-in field adds to the query language. */
interface SearchParts {
  filter?: FilterRule;
  /** Conditions for `has:` and `no:`, by their value. */
  has?: Record<string, SQL>;
  /** Conditions for `is:`, by their value. */
  is?: Record<string, SQL>;
  /**
   * Both orders, of which `sort:name` gives the `usual` one. Each ends with the ticket's id, so
   * that pages never overlap.
   */
  sort?: { usual: "asc" | "desc"; asc: SQL[]; desc: SQL[] };
}

export function searchParts<K extends Kind>(field: Field<K>): SearchParts {
  if (!field.search) return {};
  const { sort, ...parts } = PARTS[field.kind](field, field.search.name);
  return field.search.sort ? { ...parts, sort } : parts;
}

const PARTS: { [K in Kind]: (field: Field<K>, name: string) => SearchParts } = {
  // Text is found by its words, through the search index.
  text: () => ({}),
  long_text: () => ({}),
  url: () => ({}),
  // No column of `tickets` has these kinds. The type and the custom fields are in custom/.
  number: () => ({}),
  multi_select: () => ({}),
  type: () => ({}),

  // These are in planning/.
  milestone: () => ({}),
  estimate: () => ({}),

  date(field, name) {
    const column = columnOf(field);
    return {
      filter: dayFilter(
        ({ from, before }) => [
          from ? gte(column, from) : undefined,
          before ? lt(column, before) : undefined,
        ],
        ["<today", "today", "tomorrow", "today..+7d"],
      ),
      has: { [name]: isNotNull(column) },
      sort: { usual: "asc", ...ordersBy(field) },
    };
  },

  checkbox: (field, name) => ({ is: { [name]: eq(columnOf(field), true) } }),

  select(field, name) {
    const column = columnOf(field);
    const values = field.options.map(({ value }) => value);
    return {
      filter: {
        resolve(typed) {
          const value = values.find((option) => foldLabel(option) === foldLabel(typed));
          return value === undefined ? { takes: values } : { where: eq(column, value) };
        },
        suggest: () => values.toReversed(),
      },
      has: field.default === null ? { [name]: isNotNull(column) } : {},
      sort: { usual: "desc", ...ordersBy(field) },
    };
  },

  person(field, name) {
    const columns = [columnOf(field), ticketColumn(keptNameOf(field))];
    const byName = personFilter(field);
    return {
      filter: {
        resolve: (value, scope) =>
          value === "none" ? { where: and(...columns.map(isNull))! } : byName.resolve(value, scope),
        suggest: async (scope, typed) =>
          (await byName.suggest(scope, typed)).toSpliced(1, 0, "none"),
      },
      has: { [name]: or(...columns.map(isNotNull))! },
    };
  },

  state: (field) => ({ filter: stateFilter((ids) => inArray(columnOf(field), ids)) }),

  tags: ({ key }) => ({ filter: tagFilter, has: { [key]: hasTag() } }),
};

/** Tickets without a value come last either way. */
function ordersBy(field: Field): Record<"asc" | "desc", SQL[]> {
  const column = columnOf(field);
  // An index cannot give "nulls last" backwards, even for a column that has no nulls.
  const descending = column.notNull ? desc(column) : sql`${column} desc nulls last`;
  return { asc: [asc(column), asc(tickets.id)], desc: [descending, desc(tickets.id)] };
}
