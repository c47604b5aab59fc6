import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fingerprint, isStamped } from "./fingerprint.mjs";

const SOURCES = [
  ...["app", "components", "db", "emails", "lib", "public"],
  ...["next.config.ts", "package-lock.json", "postcss.config.mjs", "tsconfig.json"],
];

// Next.js derives each action's id from this key, which is random by default. Nodes that were built
// separately would then refuse each other's forms. It encrypts nothing: `start` always sets the
// real key.
const ACTION_SALT = btoa("The same in each Ticketee build.");

/**
 * Makes the production build of a checkout, unless it is up to date.
 * @param {string} root
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export async function ensureBuilt(root, signal) {
  if (!existsSync(path.join(root, "package-lock.json"))) return;
  const stamp = path.join(root, ".next/fingerprint");
  const current = fingerprint(root, SOURCES);
  if (isStamped(stamp, current) && existsSync(path.join(root, ".next/BUILD_ID"))) return;

  console.error("Building Ticketee...");
  rmSync(stamp, { force: true });
  // npm can be told to make no links in node_modules/.bin, so the package is asked for its command.
  const next = path.join(root, "node_modules/next");
  /** @type {{ bin: { next: string } }} */
  const { bin } = JSON.parse(readFileSync(path.join(next, "package.json"), "utf8"));
  const build = spawn(process.execPath, [path.join(next, bin.next), "build"], {
    cwd: root,
    signal,
    stdio: ["ignore", 2, 2],
    env: {
      ...process.env,
      NODE_ENV: "production",
      NEXT_TELEMETRY_DISABLED: "1",
      // One build serves any installation, so it must hold no installation's data or key.
      DATABASE_URL: "",
      NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: ACTION_SALT,
      TICKETEE_BUILD_ID: current.slice(0, 21),
    },
  });
  await once(build, "exit");
  if (build.exitCode !== 0) throw new Error("Ticketee could not be built: `next build` failed.");
  writeFileSync(stamp, current);
}
