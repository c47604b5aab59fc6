import { spawnSync } from "node:child_process";
import path from "node:path";
import type { LaunchOptions } from "@playwright/test";

const ARGS = [
  // A tab keeps its frame from page to page, which makes each load quicker. The second feature
  // is repeated from Playwright's defaults, because this flag replaces them.
  "--enable-features=RenderDocument:level/crashed-frame,CDPScreenshotNewSurface",
  // No page lives long enough to repay optimizing its scripts, and the next page has the same ones.
  "--js-flags=--no-turbofan --no-maglev --no-flush-bytecode --min-semi-space-size=32",
];

/** The browser in CHROMIUM_PATH, else one on PATH, else the one that npm installed. */
export async function findBrowser(): Promise<LaunchOptions> {
  const executablePath = process.env.CHROMIUM_PATH || findOnPath();
  return { args: ARGS, ...(executablePath ? { executablePath } : await unpackBrowser()) };
}

function findOnPath(): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  // Running each candidate rules out the stubs that only tell you to install a snap.
  return ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => spawnSync(file, ["--version"]).status === 0);
}

async function unpackBrowser(): Promise<LaunchOptions> {
  if (process.platform !== "linux") throw new Error("Set CHROMIUM_PATH to Chromium or Chrome.");
  const original = process.env;
  // The package supplies the libraries that a bare machine lacks only if it detects AWS Lambda. It
  // sets environment variables for them, which only the browser should get.
  const env = { ...original, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs20.x" };
  process.env = env;
  try {
    const { default: chromium } = await import("@sparticuz/chromium");
    return { executablePath: await chromium.executablePath(), env };
  } finally {
    process.env = original;
  }
}
