import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

/** @typedef {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} Packages */

/**
 * Installs the dependencies, unless they already match the lock file.
 * @param {string} root
 * @returns {void}
 */
export function ensureInstalled(root) {
  if (isInstalled(root)) return;
  console.error("Installing dependencies...");
  // The lock has each package's digest, so a cached copy is as good as a download. But the cache
  // may not know of a newer version, and then the registry has to be asked.
  if (!install(root, "--prefer-offline") && !install(root, "--prefer-online")) {
    throw new Error("The dependencies could not be installed: `npm ci` failed.");
  }
}

/**
 * @param {string} root
 * @param {string} caching
 */
function install(root, caching) {
  // Building needs the development tools, which NODE_ENV=production would leave out.
  const args = ["ci", "--include=dev", caching];
  return spawnSync("npm", args, { cwd: root, stdio: ["ignore", 2, 2] }).status === 0;
}

/**
 * Reads the record that npm writes when an install completes, so an install by hand counts too.
 * @param {string} root
 */
function isInstalled(root) {
  const record = path.join(root, "node_modules/.package-lock.json");
  if (!existsSync(record)) return false;
  const installed = readPackages(record);
  return Object.entries(readPackages(path.join(root, "package-lock.json"))).every(
    ([name, wanted]) =>
      name in installed
        ? installed[name]?.version === wanted.version
        : name === "" || wanted.optional || wanted.devOptional,
  );
}

/**
 * @param {string} file
 * @returns {Packages}
 */
function readPackages(file) {
  /** @type {unknown} */
  const lock = JSON.parse(readFileSync(file, "utf8"));
  return /** @type {{ packages: Packages }} */ (lock).packages;
}
