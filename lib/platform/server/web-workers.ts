import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import type { Socket } from "node:net";
import { log } from "@/lib/platform/log/logger";
import type { Settings } from "@/lib/platform/settings";
import { DRAIN_LIMIT_MS } from "./listen";
import { openPort } from "./open-port";

export type ToWorker = { type: "connection" } | { type: "database"; url: string };
export type FromWorker = { type: "ready" | "draining" } | { type: "failed"; reason: string };

export interface WebWorkers {
  /** Forks them with the environment as it is now, and waits until all of them answer. */
  start(script: string): Promise<void>;
  moveDatabase(url: string): void;
  /** Takes no more connections, and waits until each has finished its requests and ended. */
  stop(): Promise<void>;
}

const RETRY_MS = 1000;
const KILL_AFTER_MS = DRAIN_LIMIT_MS + 10_000;

/**
 * Takes the port at once, and deals its connections out to WEB_CONCURRENCY processes in turn. With
 * node:cluster the port would belong to them: unknown to be taken until after the build, and closed
 * whenever none is alive. Here a connection waits for the next one.
 */
export async function listenForWorkers(settings: Settings): Promise<WebWorkers> {
  /** Each living worker, with the connections that are on their way to it. */
  const workers = new Map<ChildProcess, Set<Socket>>();
  const waiting: Socket[] = [];
  let ready: ChildProcess[] = [];
  let turn = 0;
  let serving = false;
  let stopping = false;

  function deal(socket: Socket): void {
    const worker = ready[turn++ % ready.length];
    if (!worker) return void waiting.push(socket);
    const onTheWay = workers.get(worker)!.add(socket);
    // A worker that has just died takes nothing, and its exit deals these out again.
    worker.send({ type: "connection" }, socket, (error) => error || onTheWay.delete(socket));
  }

  function spawn(script: string): Promise<void> {
    const worker = fork(script);
    workers.set(worker, new Set());
    const retire = (): void => void (ready = ready.filter((other) => other !== worker));
    let answered = false;
    let reason: string | undefined;

    return new Promise((resolve, reject) => {
      worker.on("error", (error) => (reason = error.message)).on("disconnect", retire);
      worker.on("message", (message: FromWorker) => {
        if (message.type === "failed") reason = message.reason;
        if (message.type !== "ready") return retire();
        answered = true;
        // The database may have moved while this one was not yet listening.
        sendDatabase(worker, process.env.DATABASE_URL!);
        ready.push(worker);
        waiting.splice(0).forEach(deal);
        resolve();
      });
      worker.on("close", (code, signal) => {
        retire();
        const unsent = workers.get(worker)!;
        workers.delete(worker);
        unsent.forEach(deal);
        reason ??= signal ? `it was ended by ${signal}` : `it exited with status ${code}`;
        reject(new Error(`A web process did not start: ${reason}`));
        if (stopping || !(serving || answered)) return;
        log.error({ worker: worker.pid, reason }, "A web process has ended, and is replaced.");
        const replace = (): unknown => stopping || spawn(script).catch(() => {});
        setTimeout(replace, answered ? 0 : RETRY_MS);
      });
    });
  }

  const closePort = await openPort(settings, deal, { pauseOnConnect: true });
  return {
    async start(script) {
      await Promise.all(Array.from({ length: settings.WEB_CONCURRENCY }, () => spawn(script)));
      serving = true;
    },
    moveDatabase: (url) => ready.forEach((worker) => sendDatabase(worker, url)),
    async stop() {
      stopping = true;
      closePort();
      await Promise.all([...workers.keys()].map(stopWorker));
    },
  };
}

function sendDatabase(worker: ChildProcess, url: string): void {
  worker.send({ type: "database", url } satisfies ToWorker, () => {});
}

async function stopWorker(worker: ChildProcess): Promise<void> {
  const impatience = setTimeout(() => worker.kill("SIGKILL"), KILL_AFTER_MS);
  worker.kill("SIGTERM");
  await once(worker, "close");
  clearTimeout(impatience);
}
