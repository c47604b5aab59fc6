#!/usr/bin/env node
// Plain JavaScript with no dependencies: in a fresh clone nothing is installed or compiled yet.
import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBundled } from "./bootstrap/bundle.mjs";
import { ensureInstalled } from "./bootstrap/install.mjs";

const root = path.resolve(import.meta.dirname, "..");
const cli = path.join(root, "dist/cli.js");

// A mail server bounces the message on a status such as 1, however temporary its cause: a failed
// compile, an unreadable .env, a signal. So every status but success and "too large" becomes "try
// again".
if (process.argv[2] === "mail" && process.argv[3] === "receive") {
  process.on("exit", (status) => {
    if (status !== 0 && status !== 65) process.exitCode = 75;
  });
}

try {
  // A published package has no lock file, and comes built.
  if (existsSync(path.join(root, "package-lock.json"))) {
    ensureInstalled(root);
    await ensureBundled(root);
  } else if (!existsSync(cli)) {
    throw new Error(
      "Ticketee was installed without being built. Let npm run its `prepare` script, or install a tarball made by `npm pack`.",
    );
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}

await import(pathToFileURL(cli).href);
