import { setTimeout } from "node:timers/promises";
import { RENEW_SECONDS, freeAbandonedJobs, renewLocks } from "./queue-internals";
import { type Runner, startRunner } from "./runner";
import type { Jobs } from "./tasks";

export interface Worker {
  /** Takes no more jobs, and waits for the running ones. */
  stop(): Promise<void>;
}

/** Works on the queue until it is stopped, through any outage of the database. */
export async function startWorker(jobs: Jobs): Promise<Worker> {
  /** The current runner, and any earlier ones that are still finishing a job. */
  const runners = new Set<Runner>();
  const stopping = new AbortController();
  let current: Runner | undefined;

  const renew = (): Promise<void> =>
    renewLocks([...runners].flatMap(({ runningJobIds }) => [...runningJobIds]));
  const retire = (runner: Runner): Promise<unknown> =>
    runner.stop().then(() => runners.delete(runner));

  async function maintain(): Promise<void> {
    await renew();
    await freeAbandonedJobs();
    // The embedded database may come back on another port.
    const url = process.env.DATABASE_URL!;
    if (current?.takesJobs && current.url === url) return;
    if (current) void retire(current);
    current = await startRunner(url, jobs);
    runners.add(current);
  }

  async function maintainUntilStopped(): Promise<void> {
    const { signal } = stopping;
    while (await setTimeout(RENEW_SECONDS * 1000, true, { signal }).catch(() => false)) {
      await maintain().catch((error: unknown) => console.error("Job queue:", error));
    }
  }

  await maintain();
  const maintenance = maintainUntilStopped();
  return {
    async stop() {
      stopping.abort();
      await maintenance;
      // Keep renewing locks, or another node would take over a long job that is still finishing
      // here.
      const renewing = setInterval(() => void renew().catch(() => {}), RENEW_SECONDS * 1000);
      await Promise.all([...runners].map(retire));
      clearInterval(renewing);
    },
  };
}
