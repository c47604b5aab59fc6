import { fileURLToPath } from "node:url";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { ISql } from "postgres";

// The only file that reads or writes Drizzle's log of applied migrations. Drizzle's own migrator
// cannot stop at a given migration or join the caller's transaction, and a restore needs both.
// migrate.test.ts fails if an upgrade makes the two logs differ.

/** The key of the advisory lock that a process holds while it changes the schema. */
export const MIGRATION_LOCK = 7_410_003;

/** A migration is identified by its `when` in db/migrations/meta/_journal.json. */
export interface AppliedMigration {
  when: number;
  sha256: string;
}

// This path is right both from db/ and from the bundle in dist/.
const migrationsFolder = fileURLToPath(new URL("../db/migrations", import.meta.url));

/** This release's migrations, oldest first. */
export function knownMigrations(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder });
}

export async function appliedMigrations(sql: ISql): Promise<AppliedMigration[]> {
  const [table] = await sql`select to_regclass('drizzle.__drizzle_migrations') as name`;
  if (!table?.name) return [];
  const rows = await sql<AppliedMigration[]>`
    select created_at::float8 as "when", hash as sha256
    from drizzle.__drizzle_migrations order by created_at`;
  return [...rows];
}

/** The migrations that a database lacks. Changes nothing, and throws if a newer release migrated it. */
export async function pendingMigrations(sql: ISql): Promise<MigrationMeta[]> {
  const known = knownMigrations();
  const latest = (await appliedMigrations(sql)).at(-1)?.when ?? 0;
  if (known.every(({ folderMillis }) => folderMillis < latest)) {
    throw new Error("The database was migrated by a newer version of Ticketee. Upgrade this one.");
  }
  return known.filter(({ folderMillis }) => folderMillis > latest);
}

export async function applyMigrations(tx: ISql, migrations: MigrationMeta[]): Promise<void> {
  await tx`create schema if not exists drizzle`;
  await tx`create table if not exists drizzle.__drizzle_migrations
    (id serial primary key, hash text not null, created_at bigint)`;
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await tx.unsafe(statement);
    await tx`insert into drizzle.__drizzle_migrations (hash, created_at)
      values (${hash}, ${folderMillis})`;
  }
}

export async function dropMigrationLog(tx: ISql): Promise<void> {
  await tx`drop table drizzle.__drizzle_migrations`;
}
