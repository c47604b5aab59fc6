import { fileURLToPath } from "node:url";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import { runMigrations } from "graphile-worker";
import postgres from "postgres";
import { queueOptions } from "./queue";

// Right both from db/ and from the bundle in dist/.
const migrationsFolder = fileURLToPath(new URL("../db/migrations", import.meta.url));
const MIGRATING = 7_410_003;

/** Brings a database up to date, one process at a time. Returns how many migrations it applied. */
export async function migrate(url: string): Promise<number> {
  // One connection, because the lock belongs to it and is released when it closes.
  const sql = postgres(url, { max: 1, max_lifetime: null, onnotice: () => {} });
  try {
    await sql`select pg_advisory_lock(${MIGRATING})`;
    const pending = await countPending(sql);
    if (pending > 0) await applyMigrations(drizzle(sql), { migrationsFolder });
    await runMigrations(queueOptions(url));
    return pending;
  } finally {
    await sql.end({ timeout: 5 });
  }
}

/** How many migrations a database lacks. It changes nothing, and throws if a newer release has been there. */
export async function countPending(sql: postgres.Sql): Promise<number> {
  const known = readMigrationFiles({ migrationsFolder }).map((file) => file.folderMillis);
  const latest = await latestApplied(sql);
  if (latest > Math.max(...known)) {
    throw new Error("The database was migrated by a newer version of Ticketee. Upgrade this one.");
  }
  return known.filter((createdAt) => createdAt > latest).length;
}

async function latestApplied(sql: postgres.Sql): Promise<number> {
  const [table] = await sql`select to_regclass('drizzle.__drizzle_migrations') as name`;
  if (!table?.name) return 0;
  const [row] = await sql`select max(created_at) as latest from drizzle.__drizzle_migrations`;
  return Number(row?.latest ?? 0);
}
