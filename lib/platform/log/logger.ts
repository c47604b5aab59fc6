import { AsyncLocalStorage } from "node:async_hooks";
import { type Logger, pino } from "pino";

/** The request or job in progress. Its fields are added to every line that is logged meanwhile. */
export type LogContext = { requestId: string } | { jobId: string; task: string };

const contexts = new AsyncLocalStorage<LogContext>();

// Lines are buffered for a slow reader. Past this size they are dropped, so that a stalled reader
// cannot exhaust memory.
const MAX_BUFFERED_BYTES = 8_000_000;

/**
 * Writes one JSON line per event to standard output. It redacts nothing: pass outside text through
 * `redact` or `errorFields`. Code that Next.js bundles uses `console`, which redacts and then logs
 * here.
 */
export const log: Logger = pino(
  {
    // This level applies until `startLogging` is called, and so in tests and in development.
    level: "warn",
    base: { pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ ...contexts.getStore() }),
  },
  {
    write(line: string): void {
      if (process.stdout.writableLength < MAX_BUFFERED_BYTES) process.stdout.write(line);
    },
  },
);

export function withLogContext<Result>(context: LogContext, work: () => Result): Result {
  return contexts.run(context, work);
}

export function currentLogContext(): LogContext | undefined {
  return contexts.getStore();
}
