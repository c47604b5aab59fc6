import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fingerprint, isStamped } from "./fingerprint.mjs";

const SOURCES = ["bin", "db", "emails", "lib", "package-lock.json", "tsconfig.json"];
const DAY_MS = 86_400_000;

/**
 * Compiles the command line into dist/, unless that is up to date.
 * @param {string} root
 * @returns {Promise<void>}
 */
export async function ensureBundled(root) {
  const outdir = path.join(root, "dist");
  const stamp = path.join(outdir, "fingerprint");
  const current = fingerprint(root, SOURCES);
  if (isStamped(stamp, current)) return;

  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["bin/cli.ts", "bin/web-worker.ts"],
    outdir,
    bundle: true,
    // Keeps a lazy import lazy, so that a command loads only the packages it uses.
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    logLevel: "silent",
    write: false,
  });

  mkdirSync(outdir, { recursive: true });
  removeOldFiles(outdir);
  // Another command may be starting right now: it must find whole files, and the entry last.
  const isEntry = (/** @type {{ path: string }} */ file) => Number(file.path.endsWith("cli.js"));
  for (const file of outputFiles.toSorted((a, b) => isEntry(a) - isEntry(b))) {
    replaceFile(file.path, file.text);
  }
  replaceFile(stamp, current);
}

/** @param {string} folder */
function removeOldFiles(folder) {
  for (const file of readdirSync(folder).map((name) => path.join(folder, name))) {
    const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (written < Date.now() - DAY_MS) rmSync(file, { force: true });
  }
}

/**
 * @param {string} file
 * @param {string} text
 */
function replaceFile(file, text) {
  writeFileSync(`${file}.${process.pid}`, text);
  renameSync(`${file}.${process.pid}`, file);
}
