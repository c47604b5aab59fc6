import path from "node:path";
import { Command } from "commander";
import { listen } from "@/lib/server/listen";
import { loadNextApp } from "@/lib/server/next-app";
import { loadSecrets } from "@/lib/server/secrets";
import { settings } from "@/lib/settings";
import { ensureDataFolder } from "@/lib/settings/data-folder";
import { ensureAdmin, hasAdmin, issueSetupToken } from "@/lib/users/first-admin";
import { ensureBuilt } from "../bootstrap/build.mjs";
import { openDatabase } from "../database";
import { closeOnExit, exitSignal, untilStopped } from "../lifecycle";

// This runs from the bundle in dist/.
const root = path.resolve(import.meta.dirname, "..");

export const startCommand: Command = new Command("start")
  .description("build if needed, start the database, migrate and serve")
  .option("--dev", "compile pages on demand and reload them as they change", false)
  .action(async ({ dev }: { dev: boolean }) => {
    const { APP_URL, DATA_DIR } = settings();
    Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });

    // Whatever can be refused is taken before the slow build.
    const server = await listen(settings());
    ensureDataFolder(DATA_DIR);
    await openDatabase({ serving: true });
    if (!dev) await ensureBuilt(root, exitSignal);

    const setupToken = await prepareFirstAdmin();
    Object.assign(process.env, await loadSecrets(), { APP_URL, AUTH_URL: APP_URL, DATA_DIR });
    const { startWorker } = await import("@/lib/jobs/worker");
    await closeOnExit(startWorker(), (worker) => worker.stop());
    const app = await closeOnExit(loadNextApp(root, dev, server), (next) => next.close());
    await closeOnExit(Promise.resolve(server), () => server.drain());
    server.serve(app.getRequestHandler());

    if (setupToken) {
      console.log(
        `Create the first admin with this one-time link: ${APP_URL}/setup?token=${setupToken}`,
      );
    }
    console.log(`Ticketee is running at ${APP_URL}`);
    await untilStopped();
  });

/** Gives a set-up token when there is no admin, and the settings name none. */
async function prepareFirstAdmin(): Promise<string | undefined> {
  const { ADMIN_EMAIL: email, ADMIN_PASSWORD: password } = settings();
  if (email && password) await ensureAdmin({ email, password });
  return (await hasAdmin()) ? undefined : issueSetupToken();
}
