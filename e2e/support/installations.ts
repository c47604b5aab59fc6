import { randomBytes } from "node:crypto";
import { rm } from "node:fs/promises";
import path from "node:path";
import { expect } from "@playwright/test";
import { sql } from "drizzle-orm";
import { closeDatabase, db } from "@/db/client";
import { ensureAdmin } from "@/lib/accounts/users/first-admin";
import { system } from "@/lib/core/permissions";
import { measureQueue } from "@/lib/ops/status/queue";
import { SETTING_NAMES } from "@/lib/platform/settings/schema";
import { seed } from "@/lib/tracker/states/seed";
import { deleteJobs } from "@/test/job-table";
import { administer, databaseUrl, skipDiskSync } from "@/test/setup/server";
import { type Installation, startInstallation } from "./installation";
import type { Environment } from "./ticketee";

export const AUTH_SECRET = "a secret that only these tests use, to sign people in";

export type Installations = ReturnType<typeof keepInstallations>;

/** Keeps the shared installation running to the end, and any other to the end of its file. */
export function keepInstallations(
  shared: Environment,
  beforeStop: (app: Installation) => Promise<void>,
) {
  const running = new Map<Environment, Installation>();
  let current: string | undefined;

  /** Points this process at an installation with these settings, and no data of another file. */
  async function enter(environment: Environment, file: string) {
    if (file === current) return running.get(environment);
    current = undefined;
    await stop(shared);
    const used = running.has(environment);
    if (!used) running.set(environment, await start(environment));
    const app = running.get(environment);

    for (const name of SETTING_NAMES) delete process.env[name];
    Object.assign(process.env, environment, {
      AUTH_SECRET,
      DATABASE_URL: app.databaseUrl,
      APP_URL: app.url,
      DATA_DIR: app.dataDir,
    });
    if (used) await empty(environment);
    current = file;
    return app;
  }

  async function stop(spared?: Environment) {
    await closeDatabase();
    for (const [environment, app] of running) {
      if (environment === spared) continue;
      running.delete(environment);
      await beforeStop(app);
      await app.stop();
    }
  }

  return { enter, stop };
}

/**
 * Resets an installation's data to that of a first start. The server is kept, because a new one is
 * slow until it has warmed up.
 */
async function empty({ ADMIN_EMAIL: email, ADMIN_PASSWORD: password }: Environment) {
  await expect(async () => {
    await deleteJobs(sql`locked_at is null`);
    expect(await measureQueue(system)).toMatchObject({ due: 0, running: 0, later: 0, givenUp: 0 });
  }).toPass({ intervals: [20] });

  const [{ tables }] = await db().execute<{ tables: string }>(sql`
    select string_agg(quote_ident(tablename), ',') as tables
    from pg_tables where schemaname = 'public' and tablename <> 'secrets'`);
  const guard = (state: string) =>
    ["journal_entries", "journal_lines"].map(
      (table) => `alter table ${table} ${state} trigger append_only`,
    );
  const statements = [
    ...guard("disable"),
    `truncate ${tables} restart identity`,
    ...guard("enable"),
  ];
  await administer(process.env.DATABASE_URL, statements.join(";"));

  await rm(path.join(process.env.DATA_DIR, "outbox"), { recursive: true, force: true });
  await seed();
  await ensureAdmin({ email, password });
}

async function start(environment: Environment): Promise<Installation> {
  const server = process.env.TEST_DATABASE_URL;
  if (!server) {
    const app = await startInstallation({ AUTH_SECRET, ...environment });
    await skipDiskSync(app.databaseUrl);
    return app;
  }

  const name = `ticketee_test_${randomBytes(6).toString("hex")}`;
  await administer(server, `create database ${name}`);
  const DATABASE_URL = databaseUrl(server, name);
  const app = await startInstallation({ AUTH_SECRET, DATABASE_URL, ...environment });
  const drop = () => administer(server, `drop database ${name} with (force)`);
  return { ...app, stop: () => app.stop().then(drop) };
}
