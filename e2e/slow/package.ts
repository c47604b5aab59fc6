import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cp, mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { freePort } from "@/lib/platform/postgres/free-port";
import { CHECKOUT, type Environment, bareEnvironment } from "../support/ticketee";

/**
 * Runs a program to its end, with none of Ticketee's settings but the given ones. It also gets no
 * NODE_PATH: Playwright's would let a package find a library that it forgot to depend on.
 */
export async function run(cwd: string, [file, ...args]: string[], env: Environment = {}) {
  const options = { cwd, env: { ...bareEnvironment(), ...env }, maxBuffer: Infinity };
  return (await promisify(execFile)(file, args, options)).stdout.trim();
}

/**
 * The ways to install. Each packages the working tree in `folder`, and returns the argument for
 * `npm install`.
 */
export const WAYS = {
  async tarball(folder: string) {
    const printed = await run(CHECKOUT, ["npm", "pack", "--pack-destination", folder]);
    return path.join(folder, printed.split("\n").at(-1));
  },
  async git(folder: string) {
    const repository = path.join(folder, "repository");
    const list = (...which: string[]) =>
      run(CHECKOUT, ["git", "ls-files", "-z", ...which]).then((names) => names.split("\0"));
    const gone = await list("--deleted");
    for (const name of await list("--cached", "--others", "--exclude-standard")) {
      if (name && !gone.includes(name))
        await cp(path.join(CHECKOUT, name), path.join(repository, name));
    }
    const git = ["git", "-c", "user.name=Check", "-c", "user.email=check@example.com"];
    for (const words of ["init", "add --all", "commit --no-gpg-sign --message=Check"]) {
      await run(repository, [...git, ...words.split(" ")]);
    }
    return `git+file://${repository}`;
  },
};

export async function install(source: string, folder: string) {
  await mkdir(folder);
  // Without --prefix, npm would look for a project in the folders above.
  await run(folder, ["npm", "install", "--prefix=.", "--prefer-offline", "--no-audit", source]);
}

/** `--no` keeps npx from fetching a package of that name, should the install have failed. */
export const TICKETEE = ["npx", "--no", "ticketee"];

/** Runs `npx ticketee start` until it is serving, on a port that `.env` names. */
export async function serve(folder: string) {
  const port = await freePort();
  await writeFile(path.join(folder, ".env"), `PORT=${port}\n`);
  const [file, ...args] = [...TICKETEE, "start"];
  // Start it in its own process group, so that a signal reaches it as Ctrl-C would.
  const child = spawn(file, args, { cwd: folder, env: bareEnvironment(), detached: true });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));

  const stop = async () => {
    if (child.exitCode === null) process.kill(-child.pid, "SIGINT");
    await closed;
  };
  try {
    await expect.poll(() => output, { timeout: 90_000 }).toContain("Ticketee is running at");
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: `http://localhost:${port}`, output: () => output, stop };
}
