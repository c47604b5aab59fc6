import type { SpawnOptions } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { findBinaries } from "./binaries";
import { ensureOwner } from "./owner";

export type Program = { file: string; args: string[]; options: SpawnOptions };

/** How to run one of PostgreSQL's programs on a cluster folder. */
export function program(name: "initdb" | "postgres", cluster: string, args: string[]): Program {
  // PostgreSQL refuses a folder that others can read, as a copied one may be.
  fs.chmodSync(cluster, 0o700);
  const owner = ensureOwner(cluster);
  // The owner may have no right to the parent folders, but can inherit this one as its working
  // directory.
  const folder = owner && process.platform === "linux" ? "/proc/self/cwd" : cluster;
  // Pass on few variables: PG* ones would override our options, and PostgreSQL needs none of our
  // secrets.
  const { NODE_ENV, PATH, SYSTEMROOT } = process.env;
  return {
    file: path.join(findBinaries(owner), name),
    args: [...args, "-D", folder],
    options: { ...owner, cwd: cluster, env: { NODE_ENV, PATH, SYSTEMROOT, LC_ALL: "C" } },
  };
}
