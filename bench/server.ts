import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { onExit } from "@/bin/lifecycle";
import { freePort } from "@/lib/platform/postgres/free-port";
import { bodyOf } from "./answers";
import { TICKETEE, environmentWith } from "./command";
import { type Call, send } from "./http";

export interface Server {
  url: string;
  pid: number;
  /** The time from launch until the first page is served. */
  startMs: number;
  stop(): Promise<void>;
}

/** Runs `ticketee start` with its defaults, except for an API rate limit too high to reach. */
export async function startServer(dataDir: string, processes: number): Promise<Server> {
  const port = await freePort();
  const given = { DATA_DIR: dataDir, PORT: String(port), API_RATE_LIMIT: "100000000" };
  const logFile = path.join(dataDir, "server.log");
  const log = openSync(logFile, "w");
  const launched = performance.now();
  const child = spawn(process.execPath, [TICKETEE, "start"], {
    cwd: dataDir,
    env: environmentWith({ ...given, WEB_CONCURRENCY: String(processes) }),
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  const exited = once(child, "exit");
  const stop = async (): Promise<void> => void (child.kill(), await exited);
  onExit(stop);

  const url = `http://localhost:${port}`;
  while (child.exitCode === null) {
    const reply = await send({ url: `${url}/users/sign_in` }).catch(() => undefined);
    if (reply?.status === 200)
      return { url, pid: child.pid!, startMs: performance.now() - launched, stop };
    await setTimeout(20);
  }
  throw new Error(`Ticketee did not start: ${readFileSync(logFile, "utf8")}`);
}

/** The proportional set size of the server and its web processes. NaN except on Linux. */
export function memoryMiB({ pid }: Server): number {
  if (process.platform !== "linux") return NaN;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
  const kibOf = (id: number | string): number =>
    Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))![1]);
  return [pid, ...children].map(kibOf).reduce((sum, kib) => sum + kib) / 1024;
}

/**
 * The gzipped size of a page's scripts, without the `noModule` ones that only old browsers load.
 */
export async function scriptKiB(page: Call): Promise<number> {
  const html = bodyOf(await send(page)).replace(/<script[^>]* noModule[^>]*>/g, "");
  let bytes = 0;
  for (const file of new Set(html.match(/\/_next\/static\/[\w./~-]+\.js/g))) {
    bytes += gzipSync(bodyOf(await send({ url: new URL(file, page.url).href }))).length;
  }
  return bytes / 1024;
}
