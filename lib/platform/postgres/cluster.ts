import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { program, type Program } from "./program";

const NAME = "ticketee";
const PASSWORD_FILE = "ticketee.password";

// Without a UTF-8 character type, pg_trgm silently ignores non-Latin text.
const CTYPE = process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8";

export function clusterFolder(dataDir: string): string {
  return path.join(dataDir, "postgres");
}

export function clusterUrl(cluster: string, port: number): string {
  const password = fs.readFileSync(path.join(cluster, PASSWORD_FILE), "utf8");
  return `postgres://${NAME}:${password}@127.0.0.1:${port}/${NAME}`;
}

/**
 * Creates the cluster in a temporary folder and renames it, so that neither a crash nor a
 * concurrent process leaves half a cluster.
 */
export function ensureCluster(cluster: string): void {
  if (exists(cluster)) return;
  const draft = fs.mkdtempSync(`${cluster}-new-`);
  try {
    initialize(draft);
    fs.renameSync(draft, cluster);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!exists(cluster)) throw error;
  }
}

function exists(cluster: string): boolean {
  return fs.statSync(path.join(cluster, "PG_VERSION"), { throwIfNoEntry: false }) !== undefined;
}

function initialize(cluster: string): void {
  run(
    program("initdb", cluster, [
      `--username=${NAME}`,
      "--auth-host=scram-sha-256",
      "--auth-local=reject",
      "--encoding=UTF8",
      "--locale=C",
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
      `--lc-ctype=${CTYPE}`,
    ]),
  );

  // Standard input keeps the password out of the process list and out of shared folders.
  const password = randomBytes(24).toString("hex");
  const single = program("postgres", cluster, ["--single", "-c", "exit_on_error=on"]);
  run(
    { ...single, args: [...single.args, "postgres"] },
    `alter role ${NAME} password '${password}'\ncreate database ${NAME}\n`,
  );
  fs.writeFileSync(path.join(cluster, PASSWORD_FILE), password, { mode: 0o600, flush: true });
}

function run({ file, args, options }: Program, input?: string): void {
  const result = spawnSync(file, args, { ...options, input, encoding: "utf8" });
  if (result.status === 0) return;
  const reason = result.error?.message ?? result.stderr.trim().split("\n")[0];
  throw new Error(`The embedded database could not be created: ${reason}`);
}
