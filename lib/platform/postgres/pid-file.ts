import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export type Postmaster = { pid: number; port: number };

// This is above every system's highest process id.
const NO_PROCESS = 2 ** 31 - 1;

/** The server that is running on this cluster, if any. Its port is 0 for its first moments. */
export function findPostmaster(cluster: string): Postmaster | undefined {
  return withPidFile(cluster, (file) => {
    const recorded = parse(fs.readFileSync(file, "utf8"));
    return isPostmaster(recorded) ? recorded : undefined;
  });
}

/**
 * Clears a stale process id. PostgreSQL will not start while the recorded id belongs to any process
 * of its user, even a zombie or another program. The file is edited and not removed, since it also
 * lets PostgreSQL wait for the old server's children. Using one descriptor ensures that a new file
 * from a concurrent start is never touched.
 */
export function disownStalePid(cluster: string): void {
  withPidFile(cluster, (file) => {
    const text = fs.readFileSync(file, "utf8");
    if (text && !isPostmaster(parse(text))) {
      fs.writeSync(file, text.replace(/^.*/, String(NO_PROCESS)), 0);
    }
  });
}

export function isPostmaster({ pid, port }: Postmaster): boolean {
  return pid > 0 && new RegExp(`postgres -p ${port || "\\d+"} `).test(commandLine(pid));
}

function parse(text: string): Postmaster {
  const [pid, , , port] = text.split("\n");
  return { pid: Number(pid) || 0, port: Number(port) || 0 };
}

function commandLine(pid: number): string {
  if (process.platform !== "linux") {
    return spawnSync("ps", ["-ww", "-o", "command=", "-p", `${pid}`], { encoding: "utf8" }).stdout;
  }
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ");
  } catch {
    return "";
  }
}

function withPidFile<T>(cluster: string, work: (file: number) => T): T | undefined {
  let file: number;
  try {
    file = fs.openSync(path.join(cluster, "postmaster.pid"), "r+");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
  try {
    return work(file);
  } finally {
    fs.closeSync(file);
  }
}
