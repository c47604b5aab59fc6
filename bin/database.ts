import { closeDatabase } from "@/db/client";
import { migrate } from "@/db/migrate";
import { openEmbeddedDatabase, type Supervisor } from "@/lib/postgres/embedded";
import { checkExternalDatabase } from "@/lib/postgres/external";
import { ensureIndexed } from "@/lib/search/reindex";
import { settings } from "@/lib/settings";
import { seed } from "@/lib/states/seed";
import { closeOnExit, fail } from "./lifecycle";

/** Makes `db()` work until the process exits: reached, migrated and seeded. */
export async function openDatabase({ serving = false } = {}): Promise<{ migrations: number }> {
  const url = await closeOnExit(reach(serving), closeDatabase);
  process.env.DATABASE_URL = url;
  const migrations = await migrate(url);
  await seed();
  await ensureIndexed();
  return { migrations };
}

async function reach(serving: boolean): Promise<string> {
  const { DATABASE_URL, DATA_DIR } = settings();
  if (DATABASE_URL) {
    await checkExternalDatabase(DATABASE_URL);
    return DATABASE_URL;
  }
  const opening = openEmbeddedDatabase(DATA_DIR, serving ? supervisor : undefined);
  return (await closeOnExit(opening, (database) => database.release())).url;
}

const supervisor: Supervisor = {
  onRestart(url) {
    console.error("The embedded database stopped, and has been started again.");
    // Its port may have changed, and the old pool would be backing off after its failures.
    process.env.DATABASE_URL = url;
    void closeDatabase();
  },
  onFailure: (error) => void fail(error),
};
