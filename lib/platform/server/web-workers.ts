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
  /** Forks the workers with the current environment, and waits until all of them are ready. */
  start(script: string): Promise<void>;
  moveDatabase(url: string): void;
  /**
   * Takes no more connections, and waits until each worker has finished its requests and exited.
   */
  stop(): Promise<void>;
}

const RETRY_MS = 1000;
const KILL_AFTER_MS = DRAIN_LIMIT_MS + 10_000;

/**
 * Binds the port at once, and distributes its connections round-robin over WEB_CONCURRENCY
 * processes. With node:cluster the workers would own the port: a port in use would show only after
 * the build, and the port would close whenever no worker is alive. Here a connection waits for the
 * next worker.
 */
export async function listenForWorkers(settings: Settings): Promise<WebWorkers> {
  /** Each live worker, with the connections that are still being sent to it. */
  const workers = new Map<ChildProcess, Set<Socket>>();
  const waiting: Socket[] = [];
  let ready: ChildProcess[] = [];
  let turn = 0;
  let serving = false;
  let stopping = false;

  function dispatch(socket: Socket): void {
    const worker = ready[turn++ % ready.length];
    if (!worker) return void waiting.push(socket);
    const inTransit = workers.get(worker)!.add(socket);
    // Sending to a worker that has just died fails. Its `close` handler dispatches those sockets
    // again.
    worker.send({ type: "connection" }, socket, (error) => error || inTransit.delete(socket));
  }

  function spawn(script: string): Promise<void> {
    const worker = fork(script);
    workers.set(worker, new Set());
    const retire = (): void => void (ready = ready.filter((other) => other !== worker));
    let wasReady = false;
    let reason: string | undefined;

    return new Promise((resolve, reject) => {
      worker.on("error", (error) => (reason = error.message)).on("disconnect", retire);
      worker.on("message", (message: FromWorker) => {
        if (message.type === "failed") reason = message.reason;
        if (message.type !== "ready") return retire();
        wasReady = true;
        // The database may have changed its port before this worker listened for messages.
        sendDatabase(worker, process.env.DATABASE_URL!);
        ready.push(worker);
        waiting.splice(0).forEach(dispatch);
        resolve();
      });
      worker.on("close", (code, signal) => {
        retire();
        const unsent = workers.get(worker)!;
        workers.delete(worker);
        unsent.forEach(dispatch);
        reason ??= signal ? `it was ended by ${signal}` : `it exited with status ${code}`;
        reject(new Error(`A web process did not start: ${reason}`));
        if (stopping || !(serving || wasReady)) return;
        log.error({ worker: worker.pid, reason }, "A web process has ended, and is replaced.");
        const replace = (): unknown => stopping || spawn(script).catch(() => {});
        setTimeout(replace, wasReady ? 0 : RETRY_MS);
      });
    });
  }

  const closePort = await openPort(settings, dispatch, { pauseOnConnect: true });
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
  const killTimer = setTimeout(() => worker.kill("SIGKILL"), KILL_AFTER_MS);
  worker.kill("SIGTERM");
  await once(worker, "close");
  clearTimeout(killTimer);
}
