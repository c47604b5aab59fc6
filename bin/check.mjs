// `npm test`: every check, stopping at the first stage that fails.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { ensureBuilt } from "./bootstrap/build.mjs";
import { ensureInstalled } from "./bootstrap/install.mjs";

const root = path.resolve(import.meta.dirname, "..");
process.env.NEXT_TELEMETRY_DISABLED = "1";

try {
  ensureInstalled(root);
  await run("oxfmt", "--check");
  // The build writes the route types that tsc and the linter read.
  await together(ensureBuilt(root), run("knip"));
  await together(run("tsc"), run("oxlint"));
  await run("vitest", "run");
  await run("playwright", "test");
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

/**
 * Lets all finish even if one fails, so that nothing is left running.
 * @param {Promise<void>[]} checks
 */
async function together(...checks) {
  await Promise.allSettled(checks);
  await Promise.all(checks);
}

/**
 * @param {string} tool
 * @param {string[]} args
 */
async function run(tool, ...args) {
  const command = [tool, ...args].join(" ");
  console.log(`\n> ${command}`);
  const file = path.join(root, "node_modules/.bin", tool);
  const [status] = await once(spawn(file, args, { cwd: root, stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error(`\`${command}\` failed.`);
}
