import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";

const TIME_LIMIT_MS = 60_000;
// WebAssembly's memory is outside the heap, and a small PDF can unpack to gigabytes. A page is 64 KB.
const MEMORY_LIMITS = ["--max-old-space-size=256", "--wasm-max-mem-pages=8192"];

/** The name is resolved through package.json, which works from the sources and from dist/ alike. */
export function scriptOf(processor: string): string {
  return createRequire(import.meta.url).resolve(`#processors/${processor}`);
}

/** Gives the reason if the script fails, crashes or runs out of time. None of those can reach the server. */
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
      // It reads what strangers sent, so it is given none of our settings.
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
