import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, it } from "vitest";
import { settings } from "@/lib/platform/settings";

// Runs the repository's lint configuration over a made-up project, once for all the cases.

const FLOORS = ["platform", "core", "accounts", "tracker", "channels", "ops", "wiring"];
const RESTRICTED = "eslint(no-restricted-imports)";

const imports = (source) => `export { value } from "${source}";`;

const betweenFloors = FLOORS.flatMap((from, level) =>
  FLOORS.flatMap((to, target) => {
    const expected = target > level ? [RESTRICTED] : [];
    return [
      [`lib/${from}/a/alias-${to}.ts`, imports(`@/lib/${to}/b`), expected],
      [`lib/${from}/a/relative-${to}.ts`, imports(`../../${to}/b`), expected],
    ];
  }),
);

const CASES = [
  ...betweenFloors,
  ["lib/core/a/via-root.ts", imports("../../../lib/ops/b"), [RESTRICTED]],
  ["lib/core/a/type.ts", 'export type { Type } from "@/lib/ops/b";', [RESTRICTED]],
  ["lib/core/a/lazy.ts", 'await import("@/lib/ops/b");', [RESTRICTED]],
  ["lib/core/journal/feature.ts", imports("@/lib/core/mutation"), [RESTRICTED]],
  ["lib/core/journal/template.ts", imports("@/emails/b"), [RESTRICTED]],
  ["lib/tracker/a/template.ts", imports("@/emails/b"), [RESTRICTED]],
  ["lib/channels/a/template.ts", imports("@/emails/b"), []],
  ["emails/ops.ts", imports("../lib/ops/b"), [RESTRICTED]],
  ...FLOORS.map((floor) => [`lib/${floor}/page.ts`, imports("@/components/b"), [RESTRICTED]]),
  ["db/lib.ts", imports("../lib/platform/b"), [RESTRICTED]],
  ["components/route.ts", imports("../app/b"), [RESTRICTED]],
  ["app/table.ts", imports("../db/b"), [RESTRICTED]],
  ["app/one.ts", 'import "./two";', ["import(no-cycle)"]],
  ["app/two.ts", 'import "@/app/one";', ["import(no-cycle)"]],
  ["bin/one.ts", 'import type { B } from "./two"; export type A = B[];', ["import(no-cycle)"]],
  ["bin/two.ts", 'import type { A } from "./one"; export type B = { a: A };', ["import(no-cycle)"]],
  ["lib/tracker/tickets/write.ts", "tx.insert();", ["eslint(no-restricted-properties)"]],
  ["lib/tracker/watchers/write.ts", "tx.insert();", ["eslint(no-restricted-properties)"]],
];

let diagnostics;

beforeAll(() => {
  const repository = path.resolve(import.meta.dirname, "..");
  const project = settings().DATA_DIR;
  for (const file of [".oxlintrc.jsonc", "tsconfig.json"]) {
    fs.copyFileSync(path.join(repository, file), path.join(project, file));
  }
  fs.symlinkSync(path.join(repository, "node_modules"), path.join(project, "node_modules"));
  for (const [file, source] of CASES) {
    fs.mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
    fs.writeFileSync(path.join(project, file), source);
  }
  const oxlint = path.join(repository, "node_modules/.bin/oxlint");
  const args = ["--format=json", ...CASES.map(([file]) => file)];
  ({ diagnostics } = JSON.parse(
    spawnSync(oxlint, args, { cwd: project, encoding: "utf8" }).stdout,
  ));
});

it.each(CASES)("%s with `%s` breaks the rules %j", (file, _source, expected) => {
  const broken = diagnostics.filter(({ filename }) => filename === file).map(({ code }) => code);
  expect(broken).toEqual(expected);
});
