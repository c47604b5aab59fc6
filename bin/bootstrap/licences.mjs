import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { listFiles } from "./fingerprint.mjs";

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [license]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 */

const SOURCES = ["app", "bin", "components", "db", "emails", "lib"];
// npm installs these, but the browser's scripts hold parts of them too.
const IN_THE_BROWSER = ["next", "react", "react-dom"];
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

/**
 * The licences of the libraries that the builds copy in: each of `devDependencies` that the sources
 * import, and all that it depends on. The usual tools list `dependencies`, which are not copied.
 * @param {string} root
 * @returns {string}
 */
export function collectLicences(root) {
  const sources = SOURCES.flatMap((source) => listFiles(root, source))
    .filter((file) => !file.startsWith("bin/bootstrap/") && file !== "bin/check.mjs")
    .map((file) => readFileSync(path.join(root, file), "utf8"))
    .join("\n");
  const imported = Object.keys(manifestOf(root).devDependencies ?? {}).filter(
    (name) => sources.includes(`"${name}"`) || sources.includes(`"${name}/`),
  );
  const folders = new Set(imported.map((name) => findPackage(root, name)));
  // A loop over a set also visits the items that are added during it.
  for (const folder of folders) {
    const { dependencies = {} } = manifestOf(folder);
    for (const name of Object.keys(dependencies)) folders.add(findPackage(folder, name));
  }
  for (const name of IN_THE_BROWSER) folders.add(findPackage(root, name));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  const preface = "Ticketee's build holds code from these libraries, each under its own licence.";
  return `${[preface, ...notices].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}

/**
 * Finds a package's folder as Node would. `require.resolve` would not do: `exports` can hide a
 * package.json.
 * @param {string} from
 * @param {string} name
 * @returns {string}
 */
function findPackage(from, name) {
  const folder = path.join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (from === path.dirname(from)) throw new Error(`The package ${name} is not installed.`);
  return findPackage(path.dirname(from), name);
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8").trim());
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}

/**
 * @param {string} folder
 * @returns {Manifest}
 */
function manifestOf(folder) {
  return JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
}
