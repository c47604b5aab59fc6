import path from "node:path";
import { Command } from "commander";
import { ensureAdmin, hasAdmin, issueSetupToken } from "@/lib/accounts/users/first-admin";
import { startLogging } from "@/lib/platform/log/console";
import { listen } from "@/lib/platform/server/listen";
import { loadSecrets } from "@/lib/platform/server/secrets";
import { listenForWorkers } from "@/lib/platform/server/web-workers";
import { settings } from "@/lib/platform/settings";
import { ensureDataFolder } from "@/lib/platform/settings/data-folder";
import { ensureBuilt } from "../bootstrap/build.mjs";
import { databaseEvents, openDatabase } from "../database";
import { closeOnExit, exitSignal, onExit, untilStopped } from "../lifecycle";
import { root, serve } from "../serve";

export const startCommand: Command = new Command("start")
  .description("build if needed, start the database, migrate and serve")
  .option("--dev", "compile pages on demand and reload them as they change", false)
  .action(async ({ dev }: { dev: boolean }) => {
    const { APP_URL, DATA_DIR, LOG_LEVEL } = settings();
    Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });

    // Take the port, the data folder and the database first, so that a failure shows before the
    // slow build.
    const startServing = await takePort(dev);
    ensureDataFolder(DATA_DIR);
    await openDatabase({ serving: true });
    if (!dev) await ensureBuilt(root, exitSignal);

    const setupToken = await prepareFirstAdmin();
    Object.assign(process.env, await loadSecrets(), { APP_URL, AUTH_URL: APP_URL, DATA_DIR });
    if (!dev) startLogging(LOG_LEVEL);
    const { startWorker } = await import("@/lib/platform/jobs/worker");
    const { JOBS } = await import("@/lib/wiring/jobs");
    await closeOnExit(startWorker(JOBS), (worker) => worker.stop());
    await startServing();

    if (setupToken) {
      print(`Create the first admin with this one-time link: ${APP_URL}/setup?token=${setupToken}`);
    }
    print(`Ticketee is running at ${APP_URL}`);
    await untilStopped();
  });

/**
 * Binds the port, and returns a function that starts serving: in this process, or in web workers
 * while this one runs the jobs.
 */
async function takePort(dev: boolean): Promise<() => Promise<void>> {
  if (dev || settings().WEB_CONCURRENCY === 1) {
    const server = await listen(settings());
    return () => serve(server, dev);
  }
  const workers = await listenForWorkers(settings());
  databaseEvents.on("restart", workers.moveDatabase);
  return async () => {
    // Log an uncaught error and go on, as Next.js does in every process that loads it.
    process.on("uncaughtException", (error) => console.error("uncaughtException:", error));
    onExit(workers.stop);
    await workers.start(path.join(root, "dist/web-worker.js"));
  };
}

/** Gives a set-up token when there is no admin, and the settings name none. */
async function prepareFirstAdmin(): Promise<string | undefined> {
  const { ADMIN_EMAIL: email, ADMIN_PASSWORD: password } = settings();
  if (email && password) await ensureAdmin({ email, password });
  return (await hasAdmin()) ? undefined : issueSetupToken();
}

/** Prints a line for the person at the terminal, bypassing the JSON log. */
function print(line: string): void {
  process.stdout.write(`${line}\n`);
}
