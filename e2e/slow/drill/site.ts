import { writeFile } from "node:fs/promises";
import { test } from "@playwright/test";
import { closeDatabase, moveDatabase } from "@/db/client";
import { clusterFolder, clusterUrl } from "@/lib/platform/postgres/cluster";
import { findPostmaster } from "@/lib/platform/postgres/pid-file";
import { startDatabaseServer } from "../../support/database-server";
import { type Installation, startInstallation } from "../../support/installation";
import { AUTH_SECRET } from "../../support/installations";
import { startMailServer } from "../../support/mail-server";
import { killDatabase } from "../../support/processes";

export type Site = Awaited<ReturnType<typeof startSite>>;

/** An installation with a mail server, on a database of either kind. Factories work on its data. */
export async function startSite(kind: "embedded" | "external", WEB_CONCURRENCY = "1") {
  const mail = await startMailServer();
  const database = kind === "external" ? await startDatabaseServer() : undefined;
  const settings = {
    AUTH_SECRET,
    WEB_CONCURRENCY,
    API_RATE_LIMIT: "0",
    SMTP_URL: mail.url,
    ...(database && { DATABASE_URL: database.url }),
  };
  const first = await startInstallation(settings);
  const { url, dataDir } = first;
  const runs: Installation[] = [first];
  const output = () => runs.map((run) => run.output()).join("");
  Object.assign(process.env, { APP_URL: url, DATABASE_URL: first.databaseUrl });

  return {
    url,
    mail,
    /** Undefined for the embedded database, which the app restarts by itself. */
    database,
    app: () => runs.at(-1),
    output,
    killDatabase: () => (database ? database.kill() : killDatabase(dataDir)),
    async startApp() {
      runs.push(
        await startInstallation({ ...settings, DATA_DIR: dataDir, PORT: new URL(url).port }),
      );
    },
    /** The embedded database may have come back on another port. */
    async followDatabase() {
      const cluster = clusterFolder(dataDir);
      if (!database) await moveDatabase(clusterUrl(cluster, findPostmaster(cluster).port));
    },
    async stop() {
      await closeDatabase();
      for (const run of runs.toReversed()) await run.stop();
      await writeFile(test.info().outputPath("ticketee.log"), output());
      mail.stop();
      await database?.remove();
    },
  };
}
