import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

const IGNORED = /\.(test\.tsx?|md)$/;

/**
 * Hashes the names and contents of files and folders. Modification times would not do: git changes
 * them.
 * @param {string} root
 * @param {string[]} sources
 * @returns {string}
 */
export function fingerprint(root, sources) {
  const hash = createHash("sha256");
  for (const file of sources.flatMap((source) => listFiles(root, source))) {
    const content = readFileSync(path.join(root, file));
    hash.update(`${file}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}

/**
 * Whether a stamp file holds this fingerprint.
 * @param {string} stamp
 * @param {string} expected
 * @returns {boolean}
 */
export function isStamped(stamp, expected) {
  return existsSync(stamp) && readFileSync(stamp, "utf8") === expected;
}

/**
 * The files in a source, which is a file or a folder, without its tests and docs.
 * @param {string} root
 * @param {string} source
 * @returns {string[]}
 */
export function listFiles(root, source) {
  const found = statSync(path.join(root, source), { throwIfNoEntry: false });
  if (!found || IGNORED.test(source)) return [];
  if (!found.isDirectory()) return [source];
  const names = readdirSync(path.join(root, source)).sort();
  return names.flatMap((name) => listFiles(root, `${source}/${name}`));
}
