import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { clusterFolder, clusterUrl } from "@/lib/platform/postgres/cluster";
import { freePort } from "@/lib/platform/postgres/free-port";
import { findPostmaster } from "@/lib/platform/postgres/pid-file";
import { stopPostmaster } from "@/lib/platform/postgres/postmaster";
import { spawnTicketee, type Environment, type Result, type Running } from "./ticketee";

export type Installation = {
  url: string;
  pid: number;
  dataDir: string;
  databaseUrl: string;
  /** All that the server has printed, on both streams. */
  output: () => string;
  /** Runs a command with this installation's settings. A failure is a result, not an error. */
  cli: (...args: string[]) => Promise<Result>;
  /** Ends the server and keeps its data. */
  kill: (signal: NodeJS.Signals) => Promise<Result>;
  /** Ends the server and removes its data folder, unless that was given in DATA_DIR. */
  stop: () => Promise<void>;
};

/** Runs `ticketee start` on a new data folder and a free port, until it is serving. */
export async function startInstallation(
  given: Environment = {},
  root?: string,
): Promise<Installation> {
  const dataDir = given.DATA_DIR ?? (await mkdtemp(path.join(tmpdir(), "ticketee-e2e-")));
  const env = { PORT: String(await freePort()), ...given, DATA_DIR: dataDir };
  const cluster = clusterFolder(dataDir);
  const server = spawnTicketee(["start"], env, dataDir, root);

  const kill = (signal: NodeJS.Signals): Promise<Result> => {
    server.child.kill(signal);
    return server.finished;
  };
  const stop = async (): Promise<void> => {
    await kill("SIGTERM");
    if (given.DATA_DIR) return;
    const orphan = findPostmaster(cluster);
    if (orphan) await stopPostmaster(orphan);
    await rm(dataDir, { recursive: true, force: true });
  };

  if (!(await isServing(server))) {
    await stop();
    throw new Error(`Ticketee did not start:\n${server.output()}`);
  }
  return {
    url: `http://localhost:${env.PORT}`,
    pid: server.child.pid,
    dataDir,
    databaseUrl: given.DATABASE_URL || clusterUrl(cluster, findPostmaster(cluster)!.port),
    output: server.output,
    cli: (...args) => spawnTicketee(args, env, dataDir, root).finished,
    kill,
    stop,
  };
}

function isServing({ child, output, finished }: Running): Promise<boolean> {
  return new Promise((resolve) => {
    child.stdout?.on("data", function look() {
      if (!output().includes("Ticketee is running at")) return;
      child.stdout?.off("data", look);
      resolve(true);
    });
    void finished.then(() => resolve(false));
  });
}
