import { realpathSync } from "node:fs";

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
