import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import { closeDatabase, moveDatabase } from "@/db/client";
import { VARIABLES } from "@/db/connection/keywords";
import { migrate } from "@/db/migrate";
import { fillNameKeys } from "@/lib/accounts/users/name-key";
import { clusterFolder } from "@/lib/platform/postgres/cluster";
import { openEmbeddedDatabase, type Supervisor } from "@/lib/platform/postgres/embedded";
import { checkExternalDatabase } from "@/lib/platform/postgres/external";
import { settings } from "@/lib/platform/settings";
import { queueMentionBacklog } from "@/lib/tracker/backlinks/backlog";
import { ensureIndexed } from "@/lib/tracker/search/reindex";
import { seed } from "@/lib/tracker/states/seed";
import { closeOnExit, fail } from "./lifecycle";

/** `restart` gives the URL of an embedded database that has been started again. */
export const databaseEvents = new EventEmitter<{ restart: [url: string] }>();

/** Connects, migrates and seeds, so that `db()` works until the process exits. */
export async function openDatabase({ serving = false } = {}): Promise<{ migrations: number }> {
  const migrations = await migrate(await connectDatabase({ serving }));
  await seed();
  await fillNameKeys();
  await ensureIndexed();
  if (serving) await queueMentionBacklog();
  return { migrations };
}

/** Connects like `openDatabase`, but migrates nothing. Returns the database's URL. */
export async function connectDatabase({ serving = false } = {}): Promise<string> {
  return (process.env.DATABASE_URL = await closeOnExit(resolveDatabaseUrl(serving), closeDatabase));
}

/** Whether a database exists. If none does, connecting would create the embedded one. */
export function hasDatabase(): boolean {
  const { DATABASE_URL, DATA_DIR } = settings();
  return Boolean(DATABASE_URL) || existsSync(clusterFolder(DATA_DIR));
}

async function resolveDatabaseUrl(serving: boolean): Promise<string> {
  const { DATABASE_URL, DATA_DIR } = settings();
  if (DATABASE_URL) {
    await checkExternalDatabase(DATABASE_URL);
    return DATABASE_URL;
  }
  // These are meant for another server.
  for (const name of Object.values(VARIABLES)) if (name) delete process.env[name];
  const opening = openEmbeddedDatabase(DATA_DIR, serving ? supervisor : undefined);
  return (await closeOnExit(opening, (database) => database.release())).url;
}

const supervisor: Supervisor = {
  onRestart(url) {
    console.error("The embedded database stopped, and has been started again.");
    void moveDatabase(url);
    databaseEvents.emit("restart", url);
  },
  onFailure: (error) => void fail(error),
};
