import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { settings } from "@/lib/platform/settings";
import { fingerprint } from "./fingerprint.mjs";

const root = settings().DATA_DIR;
const current = () => fingerprint(root, ["lib", "missing"]);
const at = (file: string) => path.join(root, "lib", file);

test("contents and names count; times, tests and docs do not", () => {
  fs.mkdirSync(at("tickets"), { recursive: true });
  fs.writeFileSync(at("tickets/create.ts"), "one");
  const original = current();

  fs.utimesSync(at("tickets/create.ts"), 0, 0);
  fs.writeFileSync(at("tickets/create.test.ts"), "a test");
  fs.writeFileSync(at("README.md"), "a page");
  expect(current()).toBe(original);

  fs.writeFileSync(at("tickets/create.ts"), "two");
  const edited = current();
  fs.renameSync(at("tickets/create.ts"), at("tickets/open.ts"));
  expect(new Set([original, edited, current()]).size).toBe(3);
});
