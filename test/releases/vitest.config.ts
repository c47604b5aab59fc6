import path from "node:path";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

// Making a fixture needs what the tests have: a database of its own, and their helpers.
export default defineConfig({
  ...base,
  root: path.resolve(import.meta.dirname, "../.."),
  test: { ...base.test, include: ["test/releases/fixture.make.ts"] },
});
