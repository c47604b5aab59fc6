import { setTimeout } from "node:timers/promises";
import { type TaskList, parseCronItems, run } from "graphile-worker";
import { queueOptions } from "@/db/queue";
import { logged } from "./logged";
import { SCHEDULE } from "./tasks";

/** One life of graphile-worker's runner, which gives up when it cannot write a job's result. */
export interface Runner {
  url: string;
  takesJobs: boolean;
  inHand: Set<string>;
  /** Takes no more jobs, and waits for those in hand. */
  stop(): Promise<void>;
}

const CLOSING_MS = 1000;

export async function startRunner(url: string, tasks: TaskList): Promise<Runner> {
  const graphile = await run({
    ...queueOptions(url),
    taskList: logged(tasks),
    parsedCronItems: parseCronItems(SCHEDULE),
    concurrency: 4,
    noHandleSignals: true,
    // Only in batches are results written with retries, and waited for on stopping.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  const { events } = graphile;
  const jobsDone = new Promise((resolve) => events.once("pool:release", resolve));

  const runner: Runner = {
    url,
    takesJobs: true,
    inHand: new Set(),
    async stop() {
      // It refuses when it has stopped by itself, which it has logged.
      const stopped = graphile.stop().catch(() => {});
      await jobsDone;
      // After an outage its scheduler may be asleep for a minute, with nothing left to finish.
      await Promise.race([stopped, setTimeout(CLOSING_MS, undefined, { ref: false })]);
    },
  };
  events.on("job:start", ({ job }) => runner.inHand.add(job.id));
  events.on("job:complete", ({ job }) => runner.inHand.delete(job.id));
  events.on("pool:gracefulShutdown", () => (runner.takesJobs = false));
  return runner;
}
