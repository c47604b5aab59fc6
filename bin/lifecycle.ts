import { constants } from "node:os";
import { describeError } from "@/lib/platform/log/describe-error";

const cleanups: (() => Promise<unknown>)[] = [];
const controller = new AbortController();
let exiting: Promise<never> | undefined;
let interruptible = false;

/** Aborted as soon as the process begins to exit. */
export const exitSignal: AbortSignal = controller.signal;

export function onExit(cleanup: () => Promise<unknown>): void {
  cleanups.push(cleanup);
}

/** Delays the exit for work that cleans up after itself once `exitSignal` has stopped it. */
export function finishBeforeExit<T>(work: Promise<T>): Promise<T> {
  return closeOnExit(work, async () => {});
}

/** Waits for a resource, and closes it on exit, even on an exit that comes while it opens. */
export function closeOnExit<T>(
  opening: Promise<T>,
  close: (resource: T) => Promise<void>,
): Promise<T> {
  onExit(() => opening.then(close, () => {}));
  return opening;
}

/** Closes what was opened, newest first, and ends the process. Only the first call counts. */
export function exit(code: number): Promise<never> {
  return (exiting ??= cleanUpAndExit(code));
}

export function fail(error: unknown, code = 1): Promise<never> {
  // Work that an exit cuts off fails too, which is not worth reporting.
  if (!exiting) printError(error);
  return exit(code);
}

export function exitOnSignals(): void {
  // A repeated signal is ignored: under npm, one Ctrl-C arrives twice.
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => void exit(interruptible ? 0 : 128 + constants.signals[name]));
  }
  // A closed terminal or pipe must not crash us before the database is stopped.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

/** Never settles. From here on a signal is the ordinary way to end, and counts as success. */
export function untilStopped(): Promise<never> {
  interruptible = true;
  return new Promise(() => {});
}

/** Prints plain text for the person at the terminal, even once `console` writes the JSON log. */
function printError(error: unknown): void {
  process.stderr.write(`${describeError(error)}\n`);
}

async function cleanUpAndExit(code: number): Promise<never> {
  controller.abort();
  let status = code;
  for (let cleanup = cleanups.pop(); cleanup; cleanup = cleanups.pop()) {
    await cleanup().catch((error: unknown) => {
      printError(error);
      status ||= 1;
    });
  }
  // process.exit() drops whatever a pipe has not taken yet.
  await new Promise((resolve) => process.stdout.write("", resolve));
  process.exit(status);
}
