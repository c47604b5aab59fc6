import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

// Every use of the undocumented layout of `next build`'s output. The public way to ship a build,
// `output: "standalone"`, does not support a custom server, and includes the packages of the machine
// that built it. e2e/next-internals.spec.ts fails if an upgrade changes the layout.

/**
 * Rewrites a build so that it runs from any folder, even a read-only one, as well as from its own.
 * @param {string} build The .next folder.
 * @param {string} root The folder in which it was built.
 * @returns {void}
 */
export function makePortable(build, root) {
  const server = path.join(build, "server");

  // Turbopack imports each unbundled package through a symlink named `package-hash`. npm packs no
  // symlinks, so the imports get the package's own name back.
  const links = filesIn(path.join(build, "node_modules")).filter((name) => LINK.test(name));
  for (const script of filesIn(server).filter((name) => name.endsWith(".js"))) {
    rewrite(path.join(server, script), (text) =>
      links.reduce((done, link) => done.replaceAll(link, link.replace(LINK, "$1")), text),
    );
  }

  rewrite(path.join(build, "required-server-files.json"), (text) =>
    text.replaceAll(JSON.stringify(root), '"."'),
  );

  // Each installation has its own key for actions. Remove the build's, so that none can fall back on it.
  const actions = path.join(server, "server-reference-manifest");
  /** @type {{ encryptionKey: string }} */
  const { encryptionKey } = JSON.parse(readFileSync(`${actions}.json`, "utf8"));
  for (const file of [`${actions}.json`, `${actions}.js`]) {
    rewrite(file, (text) => text.replaceAll(encryptionKey, ""));
  }
}

const LINK = /^((?:@[^/]+\/)?[^/]+)-[0-9a-f]{16}$/;

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(folder) {
  return existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
}

/**
 * @param {string} file
 * @param {(text: string) => string} change
 */
function rewrite(file, change) {
  const text = readFileSync(file, "utf8");
  const changed = change(text);
  if (changed !== text) writeFileSync(file, changed);
}
