import { AsyncLocalStorage } from "node:async_hooks";
import { type Logger, pino } from "pino";

/** What a line is about. It is added to every line that is written while the work lasts. */
export type Subject = { requestId: string } | { jobId: string; task: string };

const subjects = new AsyncLocalStorage<Subject>();

// Lines wait in memory for a slow reader. One that has stopped reading must not use it all up.
const MOST_UNREAD_BYTES = 8_000_000;

/**
 * One JSON line per event, on standard output. It hides nothing: pass what came from outside through
 * `redact` or `errorFields`. Code that Next.js bundles uses `console`, which does so and ends here.
 */
export const log: Logger = pino(
  {
    // Until `startLogging`, and so in tests and in development.
    level: "warn",
    base: { pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ ...subjects.getStore() }),
  },
  {
    write(line: string): void {
      if (process.stdout.writableLength < MOST_UNREAD_BYTES) process.stdout.write(line);
    },
  },
);

export function logAbout<Result>(subject: Subject, work: () => Result): Result {
  return subjects.run(subject, work);
}

export function currentSubject(): Subject | undefined {
  return subjects.getStore();
}
