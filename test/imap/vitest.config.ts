import path from "node:path";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

// Apart from `npm test`, since it needs Dovecot.
export default defineConfig({
  ...base,
  root: path.resolve(import.meta.dirname, "../.."),
  test: { ...base.test, include: ["test/imap/*.check.ts"] },
});
