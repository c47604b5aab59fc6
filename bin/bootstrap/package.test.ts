import { tmpdir } from "node:os";
import { expect, it } from "vitest";
import { isPacking } from "./package.mjs";

const root = import.meta.dirname;

it.each([
  ["ci", root, false],
  ["install", root, false],
  ["pack", root, true],
  ["publish", root, true],
  ["install", tmpdir(), true],
  ["ci", tmpdir(), true],
])("builds for `npm %s` in %s: %s", (npm_command, npm_config_local_prefix, builds) => {
  expect(isPacking(root, { npm_command, npm_config_local_prefix })).toBe(builds);
});
