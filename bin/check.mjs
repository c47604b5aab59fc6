// `npm test`: every check, cheapest first, stopping at the first failure.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { ensureBuilt } from "./bootstrap/build.mjs";
import { ensureInstalled } from "./bootstrap/install.mjs";

const root = path.resolve(import.meta.dirname, "..");
process.env.NEXT_TELEMETRY_DISABLED = "1";

try {
  ensureInstalled(root);
  run("prettier", "--check", ".");
  // A fresh clone has no route types yet, and both ESLint and tsc read them.
  run("next", "typegen");
  run("eslint", "--max-warnings=0", ".");
  run("tsc");
  run("knip");
  run("vitest", "run");
  await ensureBuilt(root);
  run("playwright", "test");
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

/**
 * @param {string} tool
 * @param {string[]} args
 */
function run(tool, ...args) {
  const command = [tool, ...args].join(" ");
  console.log(`\n> ${command}`);
  const file = path.join(root, "node_modules/.bin", tool);
  const { status } = spawnSync(file, args, { cwd: root, stdio: "inherit" });
  if (status !== 0) throw new Error(`\`${command}\` failed.`);
}
