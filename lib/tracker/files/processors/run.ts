import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";

const TIME_LIMIT_MS = 60_000;
// A small PDF can decompress to gigabytes, and WebAssembly's memory is outside the heap, so it
// needs a limit of its own. A WebAssembly page is 64 KB.
const MEMORY_LIMITS = ["--max-old-space-size=256", "--wasm-max-mem-pages=8192"];

/**
 * Resolves a processor's name through `imports` in package.json, which works both from the sources
 * and from dist/.
 */
export function scriptPath(processor: string): string {
  return createRequire(import.meta.url).resolve(`#processors/${processor}`);
}

/**
 * Runs a script in a child process, where it cannot take the server down. Returns the reason if it
 * fails, crashes or times out.
 */
export async function runProcessor(
  script: string,
  original: string,
  folder: string,
  timeLimitMs = TIME_LIMIT_MS,
): Promise<string | undefined> {
  try {
    await promisify(execFile)(process.execPath, [...MEMORY_LIMITS, script, original, folder], {
      timeout: timeLimitMs,
      killSignal: "SIGKILL",
      // The script parses untrusted files, so it gets none of our settings.
      env: { NODE_ENV: "production" },
    });
    return undefined;
  } catch (error) {
    const { killed, stderr, signal } = error as {
      killed?: boolean;
      stderr?: string;
      signal?: string;
    };
    if (killed) return "it ran out of time";
    return /^\w*Error: (.*)/m.exec(stderr ?? "")?.[1] ?? `it ended with ${signal ?? "an error"}`;
  }
}
