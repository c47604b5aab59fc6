import { defineConfig } from "@playwright/test";
import usual from "../../playwright.config";

// Checks that are too slow for `npm test`, or need a program that not every machine has.
export default defineConfig({
  ...usual,
  testDir: ".",
  testMatch: "*.check.ts",
  globalSetup: "../support/build.ts",
  outputDir: "../../test-results",
  timeout: 300_000,
});
