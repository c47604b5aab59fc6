import { spawnSync } from "node:child_process";
import { cp, mkdtemp, readdir } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { ensureBuilt } from "../../../bin/bootstrap/build.mjs";
import { CHECKOUT } from "../../support/ticketee";

const NOT_SOURCES = [".git", ".next", "data", "dist", "node_modules", "test-results"];

/** A copy of the checkout, built from nothing as it would be on another machine. */
export async function buildElsewhere(): Promise<string> {
  const root = await mkdtemp(path.join(tmpdir(), "ticketee-elsewhere-"));
  for (const name of (await readdir(CHECKOUT)).filter((entry) => !NOT_SOURCES.includes(entry))) {
    await cp(path.join(CHECKOUT, name), path.join(root, name), { recursive: true });
  }
  // Hard links are quick, but cannot cross file systems. The build refuses a symbolic one.
  const copy = (how: string) => spawnSync("cp", [how, path.join(CHECKOUT, "node_modules"), root]);
  if (copy("-al").status !== 0) copy("-af");
  await ensureBuilt(root);
  return root;
}
