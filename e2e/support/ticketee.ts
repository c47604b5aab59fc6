import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import path from "node:path";
import { SETTING_NAMES } from "@/lib/platform/settings/schema";

export type Environment = Record<string, string>;
export type Result = { code: number | null; stdout: string; stderr: string };
export type Running = { child: ChildProcess; output: () => string; finished: Promise<Result> };

export const CHECKOUT = path.resolve(import.meta.dirname, "../..");

/** Runs the real command line, with no settings but the given ones. */
export function spawnTicketee(
  args: string[],
  env: Environment,
  cwd = tmpdir(),
  root = CHECKOUT,
): Running {
  const bin = path.join(root, "bin/ticketee.mjs");
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    env: { ...bareEnvironment(), ...env },
  });

  const seen = { stdout: "", stderr: "", both: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      seen[stream] += text;
      seen.both += text;
    });
  }
  const finished = once(child, "close").then(() => ({
    code: child.exitCode,
    stdout: seen.stdout,
    stderr: seen.stderr,
  }));
  return { child, output: () => seen.both, finished };
}

export function bareEnvironment() {
  const inherited = { ...process.env };
  for (const name of [...SETTING_NAMES, "FORCE_COLOR", "NODE_PATH"]) delete inherited[name];
  return inherited;
}
