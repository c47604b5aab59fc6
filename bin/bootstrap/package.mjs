import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";

/**
 * npm runs `prepare` after every install in a checkout too, where a build would be wasted. For a
 * git URL it does both: it installs in its clone, and then packs that for the project outside.
 * @param {string} root
 * @param {Record<string, string | undefined>} env
 * @returns {boolean}
 */
export function isPacking(root, { npm_command: command = "", npm_config_local_prefix: project }) {
  if (["pack", "publish", "run", "run-script"].includes(command)) return true;
  return project !== undefined && realpathSync(project) !== realpathSync(root);
}

/**
 * Rewrites the build so that it runs from any folder, which may be read-only. It still runs here.
 * @param {string} root
 * @returns {void}
 */
export function makePortable(root) {
  const build = path.join(root, ".next");
  const server = path.join(build, "server");

  // Turbopack reaches a package that it leaves out through a link, and npm packs no links.
  const links = filesIn(path.join(build, "node_modules")).filter((name) => LINK.test(name));
  for (const script of filesIn(server).filter((name) => name.endsWith(".js"))) {
    rewrite(path.join(server, script), (text) =>
      links.reduce((done, link) => done.replaceAll(link, link.replace(LINK, "$1")), text),
    );
  }

  rewrite(path.join(build, "required-server-files.json"), (text) =>
    text.replaceAll(JSON.stringify(root), '"."'),
  );

  // Each installation has a key of its own. With this one gone, none can fall back on it.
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
