import { setTimeout } from "node:timers/promises";
import { type Runner, type TaskList, parseCronItems, run } from "graphile-worker";
import { queueOptions } from "@/db/queue";
import { RENEW_SECONDS, freeAbandonedJobs, renewLocks } from "./locks";
import { logged } from "./logged";
import { SCHEDULE, taskList } from "./tasks";

export interface Worker {
  /** Takes no more jobs, and waits for those in hand. */
  stop(): Promise<void>;
}

/** Works on the queue until it is stopped, through any outage of the database. */
export async function startWorker(tasks: TaskList = taskList): Promise<Worker> {
  const inHand = new Set<string>();
  const stopping = new AbortController();
  let current: { url: string; runner: Runner } | undefined;

  async function tend(): Promise<void> {
    await renewLocks([...inHand]);
    await freeAbandonedJobs();
    // The embedded database may come back on another port.
    const url = process.env.DATABASE_URL!;
    if (current?.url === url) return;
    if (current) void stopRunner(current.runner);
    const runner = await startRunner(url, tasks, inHand);
    current = { url, runner };
    const forget = (): void => void (current?.runner === runner && (current = undefined));
    runner.promise.then(forget, forget);
  }

  async function keepTending(): Promise<void> {
    const { signal } = stopping;
    while (await setTimeout(RENEW_SECONDS * 1000, true, { signal }).catch(() => false)) {
      await tend().catch(() => console.error("Job queue: the database does not answer."));
    }
  }

  await tend();
  const tending = keepTending();
  return {
    async stop() {
      stopping.abort();
      await tending;
      // Or another node would take over a long job that is still being finished here.
      const renew = (): void => void renewLocks([...inHand]).catch(() => {});
      const renewing = setInterval(renew, RENEW_SECONDS * 1000);
      if (current) await stopRunner(current.runner);
      clearInterval(renewing);
    },
  };
}

async function startRunner(url: string, tasks: TaskList, inHand: Set<string>): Promise<Runner> {
  const runner = await run({
    ...queueOptions(url),
    taskList: logged(tasks),
    parsedCronItems: parseCronItems(SCHEDULE),
    concurrency: 4,
    noHandleSignals: true,
    // Only in batches are results written with retries, and waited for on stopping.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  runner.events.on("job:start", ({ job }) => inHand.add(job.id));
  runner.events.on("job:complete", ({ job }) => inHand.delete(job.id));
  return runner;
}

// It refuses when it has stopped by itself, which it has logged.
function stopRunner(runner: Runner): Promise<void> {
  return runner.stop().catch(() => {});
}
