import { setTimeout } from "node:timers/promises";
import { parseCronItems, run } from "graphile-worker";
import { queueOptions } from "@/db/queue";
import { logged } from "./logged";
import type { Jobs } from "./tasks";

/** One life of graphile-worker's runner, which gives up when it cannot write a job's result. */
export interface Runner {
  url: string;
  takesJobs: boolean;
  inHand: Set<string>;
  /** Takes no more jobs, and waits for those in hand. */
  stop(): Promise<void>;
}

// Time to write the last results. After an outage its own stop cannot be waited for: its scheduler
// may sleep for a minute, and once a result was lost, it miscounts the rest and never ends.
const CLOSING_MS = 3000;

export async function startRunner(url: string, { tasks, schedule }: Jobs): Promise<Runner> {
  const graphile = await run({
    ...queueOptions(url),
    taskList: logged(tasks),
    parsedCronItems: parseCronItems(schedule),
    concurrency: 4,
    noHandleSignals: true,
    // Only in batches are results written with retries, and waited for on stopping.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  const { events } = graphile;
  const inHand = new Set<string>();

  const runner: Runner = {
    url,
    takesJobs: true,
    inHand,
    async stop() {
      // It refuses when it has stopped by itself, which it has logged.
      const stopped = graphile.stop().catch(() => {});
      // A job that was being fetched may yet begin.
      do {
        while (inHand.size > 0) await setTimeout(50);
        await Promise.race([stopped, setTimeout(CLOSING_MS)]);
      } while (inHand.size > 0);
    },
  };
  events.on("job:start", ({ job }) => inHand.add(job.id));
  events.on("job:success", ({ job }) => inHand.delete(job.id));
  events.on("job:error", ({ job }) => inHand.delete(job.id));
  events.on("pool:gracefulShutdown", () => (runner.takesJobs = false));
  return runner;
}
