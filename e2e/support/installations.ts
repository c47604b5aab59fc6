import { randomBytes } from "node:crypto";
import { closeDatabase } from "@/db/client";
import { SETTING_NAMES } from "@/lib/settings/schema";
import { administer, databaseUrl } from "@/test/setup/server";
import { type Installation, startInstallation } from "./installation";
import type { Environment } from "./ticketee";

export const AUTH_SECRET = "a secret that only these tests use, to sign people in";

export type Installations = ReturnType<typeof keepInstallations>;

/** Keeps the shared installation running to the end, and any other until a test asks for the next. */
export function keepInstallations(
  shared: Environment,
  beforeStop: (app: Installation) => Promise<void>,
) {
  const running = new Map<Environment, Installation>();
  let current: Environment | undefined;

  /** Points this process at the installation with these settings. */
  async function enter(environment: Environment) {
    if (environment === current) return running.get(current);
    current = undefined;
    await stop(shared);
    if (!running.has(environment)) running.set(environment, await start(environment));
    const app = running.get(environment);

    for (const name of SETTING_NAMES) delete process.env[name];
    Object.assign(process.env, environment, {
      AUTH_SECRET,
      DATABASE_URL: app.databaseUrl,
      APP_URL: app.url,
      DATA_DIR: app.dataDir,
    });
    current = environment;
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

async function start(environment: Environment): Promise<Installation> {
  const server = process.env.TEST_DATABASE_URL;
  if (!server) return startInstallation({ AUTH_SECRET, ...environment });

  const name = `ticketee_test_${randomBytes(6).toString("hex")}`;
  await administer(server, `create database ${name}`);
  const DATABASE_URL = databaseUrl(server, name);
  const app = await startInstallation({ AUTH_SECRET, DATABASE_URL, ...environment });
  const drop = () => administer(server, `drop database ${name} with (force)`);
  return { ...app, stop: () => app.stop().then(drop) };
}
