import { type SQL, and, eq, isNotNull, not, sql } from "drizzle-orm";
import { idList } from "@/db/among";
import { type CustomKind, fieldValues, tickets, users } from "@/db/schema";
import type { Scope } from "../scope";
import { idsOf } from "../value-filters";
import type { SearchField } from "./definitions";
import { fieldsNamed, keyIn } from "./names";
import { type ShownValues, TEXT_KEY, byKind, shownValues } from "./values";

type Direction = "asc" | "desc";

/** An order by a custom field. Tickets without a value come last either way. */
export interface ValueOrder {
  /** The fields' key, if a ticket has at most one value, which a filter on them therefore narrows. */
  narrowedBy?: string;
  /** For sorting tickets that are all read anyway. */
  order: SQL[];
  /**
   * A query for the ids of the first `limit` tickets that meet `where` and, if it is given, have a
   * value that meets `narrowed`. It reads them from an index of the values.
   */
  first?(where: SQL, limit: number, narrowed?: SQL): SQL;
}

/** The order that a name such as `seats` or `field.seats-desc` asks for, if there is such a field. */
export async function valueOrder(name: string, scope: Scope): Promise<ValueOrder | undefined> {
  const [, field, suffix = "asc"] = /^(.*?)(?:-(asc|desc))?$/s.exec(name)!;
  const named = fieldsNamed(field!, await scope.definitions());
  if (named.length === 0) return undefined;
  const direction = suffix as Direction;
  const kinds = await Promise.all(
    byKind(named).map(([kind, some]) => sortedValues(kind, some, direction, scope)),
  );
  const way = sql.raw(direction);
  const order = [
    ...kinds.map(({ ofTicket }) => sql`${ofTicket} ${way} nulls last`),
    sql`${tickets.id} ${way}`,
  ];
  // Across projects, the fields of one key can differ in kind. Each kind then follows the last.
  if (kinds.length > 1) return { order };

  const sorted = kinds[0]!;
  return {
    narrowedBy: sorted.kind === "multi_select" ? undefined : keyIn(field!),
    order,
    first(where, limit, narrowed) {
      const rows = sql.raw(limit.toFixed(0));
      const valued = firstWithValue(sorted, where, narrowed, direction, rows);
      if (narrowed) return valued;
      const rest = sql`select ${tickets.id} from ${tickets}
        where ${and(where, not(sorted.values.exist()))} order by ${tickets.id} ${way} limit ${rows}`;
      return valuedFirst(valued, rest, rows);
    },
  };
}

/** Joins two queries for ids. The rest is looked for only if the tickets with a value are too few. */
export function valuedFirst(valued: SQL, rest: SQL, rows: SQL): SQL {
  return sql`with valued as materialized (select array(${valued}) as ids)
    select id from valued, unnest(ids || case when cardinality(ids) < ${rows} then array(${rest}) end)
      with ordinality found(id, place)
    order by place limit ${rows}`;
}

interface SortedValues {
  kind: CustomKind;
  named: SearchField[];
  values: ShownValues;
  /** What a row of `field_values` is sorted by. */
  key: SQL;
  /** The same for a ticket. Of several options, the one that comes first in this direction counts. */
  ofTicket: SQL;
  /** For the kinds that have options, in order. */
  optionIds?: number[];
}

async function sortedValues(
  kind: CustomKind,
  named: SearchField[],
  direction: Direction,
  scope: Scope,
): Promise<SortedValues> {
  const values = shownValues(named, scope.actor);
  const optionIds = KEYS[kind] ? undefined : idsOf(await scope.options(named));
  const key =
    KEYS[kind]?.key ??
    sql`array_position(${idList(optionIds!)}::integer[], ${fieldValues.optionId})`;
  const first = sql.raw(direction === "asc" ? "min" : "max");
  const ofTicket = sql`(select ${first}(${key}) from ${values.from} where ${values.where()} offset 0)`;
  return { kind, named, values, key, ofTicket, optionIds };
}

const NAME_KEY = sql`lower(${users.name})`;

const TEXT = { key: TEXT_KEY, indexed: isNotNull(fieldValues.text) };

/** `indexed` is the condition of the partial index that holds the key. Options have none: see `firstWithValue`. */
const KEYS: Record<CustomKind, { key: SQL; indexed?: SQL } | null> = {
  text: TEXT,
  long_text: TEXT,
  url: TEXT,
  number: { key: sql`${fieldValues.number}`, indexed: isNotNull(fieldValues.number) },
  date: { key: sql`${fieldValues.day}`, indexed: isNotNull(fieldValues.day) },
  checkbox: { key: sql`1::integer` },
  person: {
    key: sql`coalesce(
      (select ${NAME_KEY} from ${users} where ${users.id} = ${fieldValues.userId}), ${TEXT_KEY})`,
    // The names that an import kept.
    indexed: TEXT.indexed,
  },
  select: null,
  multi_select: null,
};

/** An index gives the order within one option, one person or one field, so each is read by itself. */
function firstWithValue(
  { kind, named, values, key, ofTicket, optionIds }: SortedValues,
  where: SQL,
  narrowed: SQL | undefined,
  direction: Direction,
  rows: SQL,
): SQL {
  const way = sql.raw(direction);
  const read = (sortedBy: SQL, ofValues: SQL | undefined): SQL =>
    sql`select ${tickets.id}, ${sortedBy} as key from ${values.from}, ${tickets}
      where ${and(ofValues, where)} order by 2 ${way}, ${fieldValues.ticketId} ${way} limit ${rows}`;
  // `choices` goes by the name of the values' table, so that `narrowed` rules out whole choices.
  const inTurn = (choices: SQL, ofChoice: SQL | undefined): SQL =>
    sql`select found.id, choice.key from (
        select * from (${choices}) ${fieldValues} where ${narrowed ?? sql`true`} order by key ${way}) choice,
      lateral (${read(sql`1`, ofChoice)}) found
      order by choice.key ${way}, found.id ${way} limit ${rows}`;
  const first = (found: SQL): SQL =>
    sql`select found.id from ${found} found order by key ${way}, found.id ${way} limit ${rows}`;

  if (optionIds) {
    const options = sql`select * from unnest(${idList(optionIds)}::integer[]) with ordinality option(option_id, key)`;
    const chosen = values.where({
      where: eq(fieldValues.optionId, sql`choice.option_id`),
      byOption: true,
    });
    // `coalesce` keeps PostgreSQL from expecting that hardly any option is a ticket's first.
    const isFirst =
      kind === "multi_select" ? sql`coalesce(${key} = ${ofTicket}, false)` : undefined;
    return first(sql`(${inTurn(options, and(chosen, isFirst))})`);
  }

  const ofValues = and(values.where(), KEYS[kind]!.indexed, narrowed);
  if (kind === "person") {
    const people = sql`select ${users.id} as user_id, null::text as text, ${NAME_KEY} as key from ${users}`;
    const accounts = inTurn(
      people,
      values.where({ where: eq(fieldValues.userId, sql`choice.user_id`) }),
    );
    return first(sql`((${accounts}) union all (${read(TEXT_KEY, ofValues)}))`);
  }
  if (named.length === 1) return first(sql`(${read(key, ofValues)})`);
  return first(sql`unnest(${idList(idsOf(named))}::integer[]) field(id),
    lateral (${read(key, and(ofValues, eq(fieldValues.fieldId, sql`field.id`)))})`);
}
