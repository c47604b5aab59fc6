// npm's `prepare`: builds what a package holds, for `npm pack` and for an install from git.
import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ensureBuilt } from "./bootstrap/build.mjs";
import { ensureBundled } from "./bootstrap/bundle.mjs";
import { ensureInstalled } from "./bootstrap/install.mjs";
import { collectLicences } from "./bootstrap/licences.mjs";
import { makePortable } from "./bootstrap/next-output.mjs";
import { isPacking } from "./bootstrap/package.mjs";

const root = path.resolve(import.meta.dirname, "..");

if (isPacking(root, process.env)) {
  ensureInstalled(root);
  // Start from an empty dist/, because `ensureBundled` keeps the chunks of earlier sources for a
  // day.
  rmSync(path.join(root, "dist"), { recursive: true, force: true });
  await ensureBundled(root);
  await ensureBuilt(root);
  makePortable(path.join(root, ".next"), root);
  writeFileSync(path.join(root, "dist/third-party-licences.txt"), collectLicences(root));
}
