import { type SQL, asc, desc } from "drizzle-orm";
import { tickets } from "@/db/schema";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { RANK } from "@/lib/tracker/placement/ranks";
import type { Definitions } from "./custom/definitions";
import { distinctFields, shortName } from "./custom/names";
import { DESK_ORDERS } from "./desk/order";
import { searchParts } from "./field-filters";

export const NEWEST_FIRST: SQL[] = [desc(tickets.id)];

/** The order that people give the cards of a board. Tickets never placed are newest first. */
export const BY_HAND: SQL[] = [desc(RANK), desc(tickets.id)];

const BY_TIME = {
  newest: [desc(tickets.createdAt), desc(tickets.id)],
  oldest: [asc(tickets.createdAt), asc(tickets.id)],
  updated: [desc(tickets.updatedAt), desc(tickets.id)],
  "updated-asc": [asc(tickets.updatedAt), asc(tickets.id)],
};

const sortable = TICKET_FIELDS.flatMap((field) => {
  const { sort } = searchParts(field);
  return sort ? [{ name: field.search!.name, ...sort }] : [];
});

/** The values of `sort:`. Each order ends with the ticket's id, so that pages never overlap. */
export const ORDERS: typeof BY_TIME & Record<string, SQL[]> = {
  ...BY_TIME,
  ...Object.fromEntries(
    sortable.flatMap(({ name, usual, ...orders }) => {
      const reverse = usual === "asc" ? "desc" : "asc";
      return [
        [name, orders[usual]],
        [`${name}-${reverse}`, orders[reverse]],
      ];
    }),
  ),
  manual: BY_HAND,
};

/** `compileSearch` replaces these with orders that count the internal changes known to the reader. */
export const LAST_CHANGE_ORDERS = new Map<unknown, "asc" | "desc">([
  [BY_TIME.updated, "desc"],
  [BY_TIME["updated-asc"], "asc"],
]);

/** Other spellings, as GitHub has them. They are accepted, but not offered. */
const ORDER_ALIASES: Record<string, SQL[]> = {
  created: BY_TIME.newest,
  "created-desc": BY_TIME.newest,
  "created-asc": BY_TIME.oldest,
  "updated-desc": BY_TIME.updated,
  ...Object.fromEntries(sortable.map((sort) => [`${sort.name}-${sort.usual}`, sort[sort.usual]])),
};

const BUILT_IN = new Map(Object.entries({ ...ORDERS, ...ORDER_ALIASES }));

/** The built-in order with this name, in lower case. */
export function builtInOrder(name: string): SQL[] | undefined {
  return BUILT_IN.get(name);
}

/** The values of `sort:` to offer. */
export function orderNames(definitions: Definitions): string[] {
  const ofDesk = definitions.hasDesk ? DESK_ORDERS : [];
  const taken = [...BUILT_IN.keys(), ...ofDesk];
  const custom = distinctFields(definitions).flatMap((field) => {
    const name = shortName(field, taken);
    return field.kind === "checkbox" ? [name] : [name, `${name}-desc`];
  });
  const byEstimate = definitions.usesEstimates ? ["estimate", "estimate-desc"] : [];
  return [...Object.keys(ORDERS), ...byEstimate, ...ofDesk, ...custom];
}
