import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { fingerprint, isStamped } from "./fingerprint.mjs";

const SOURCES = ["bin", "db", "emails", "lib", "package-lock.json", "tsconfig.json"];
const DAY_MS = 86_400_000;
// A CommonJS library that is copied into an ES module still calls `require` for Node's own modules.
const REQUIRE = `import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`;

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

  /** @type {{ dependencies: Record<string, string> }} */
  const { dependencies } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["bin/cli.ts", "bin/web-worker.ts"],
    outdir,
    bundle: true,
    // Keeps a lazy import lazy, so that a command loads only the packages it uses.
    splitting: true,
    // Any other library is copied in, so that an installed package needs only these.
    external: Object.keys(dependencies),
    banner: { js: REQUIRE },
    platform: "node",
    format: "esm",
    target: "node20",
    logLevel: "silent",
    write: false,
  });

  mkdirSync(outdir, { recursive: true });
  removeOldFiles(outdir);
  // Another command may be starting right now, so replace each file atomically, and the entry point
  // last.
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
