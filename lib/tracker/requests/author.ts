import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { contacts } from "@/db/schema";
import type { Named } from "@/lib/tracker/tickets/imported";
import { OUTSIDE_MARK } from "./mark";

/** A column: the outsider with this id under today's name, or else the other writer. */
export function outsiderOr(contactId: AnyColumn, other: SQL): SQL<Named | null> {
  return sql`coalesce((select json_build_object('id', null, 'name', contact.name, 'outside', true)
    from ${contacts} contact where contact.id = ${contactId}), ${other})`;
}

/** `markedName` in SQL. It has no parameter, so a query can group by it. */
export function markedColumn(name: AnyColumn, contactId: AnyColumn): SQL<string | null> {
  return sql`(${name} || case when ${contactId} is null then '' else ${sql.raw(`'${OUTSIDE_MARK}'`)} end)`;
}
