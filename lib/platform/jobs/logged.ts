import type { Task, TaskList } from "graphile-worker";
import { errorFields, summarize } from "@/lib/platform/log/error-fields";
import { log, withLogContext } from "@/lib/platform/log/logger";

/**
 * Wraps tasks so that each run ends with a log line, and every line that it prints names its job.
 */
export function withLogging(tasks: TaskList): TaskList {
  return Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, logRuns(task!)]));
}

function logRuns(task: Task): Task {
  return (payload, helpers) => {
    const { id: jobId, task_identifier, attempts: attempt, max_attempts } = helpers.job;
    return withLogContext({ jobId, task: task_identifier }, async () => {
      const began = performance.now();
      const ms = (): number => Math.round(performance.now() - began);
      try {
        await task(payload, helpers);
        log.info({ ms: ms() }, "job");
      } catch (thrown) {
        const error = errorFields(thrown);
        const summary = summarize(error);
        log.error({ ms: ms(), attempt, givenUp: attempt >= max_attempts, error }, summary);
        // The queue stores this message, and the original error's may list a query's parameters.
        throw new Error(summary, { cause: thrown });
      }
    });
  };
}
