import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { users } from "@/db/schema";

/** An author or an assignee. The id is null for an outsider, and for a name that an import kept. */
export interface Named {
  id: number | null;
  name: string;
  /** Set if they wrote to the help desk without an account. Show the name only with a mark. */
  outside?: true;
}

/**
 * Who imported a ticket or a comment, and when. `by` is null for an import from the command line.
 */
export interface Imported {
  by: { id: number; name: string } | null;
  at: Date;
}

/** A column with the joined user, or else the name that an import kept as text. */
export function userOrName(
  user: { id: AnyColumn; name: AnyColumn },
  keptName: AnyColumn,
): SQL<Named | null> {
  const name = sql`coalesce(${user.name}, ${keptName})`;
  return sql`case when ${name} is not null then json_build_object('id', ${user.id}, 'name', ${name}) end`;
}

/**
 * A column with the `Imported` details of a ticket or a comment, or null if it was not imported.
 */
export function importOf(table: {
  importedAt: AnyColumn;
  importerId: AnyColumn;
}): SQL<Imported | null> {
  const by = sql`select json_build_object('id', importer.id, 'name', importer.name)
    from ${users} importer where importer.id = ${table.importerId}`;
  return sql`case when ${table.importedAt} is not null
    then json_build_object('by', (${by}), 'at', ${table.importedAt}) end`.mapWith(
    (found: Omit<Imported, "at"> & { at: string }) => ({ by: found.by, at: new Date(found.at) }),
  );
}
