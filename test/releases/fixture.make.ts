import { writeFile } from "node:fs/promises";
import path from "node:path";
import { expect, test } from "vitest";
import { knownMigrations } from "@/db/migration-list";
import { tableSection } from "@/lib/ops/backup/archive/format";
import { backUp } from "@/lib/ops/backup/back-up";
import packageJson from "@/package.json";
import { fillInstallation } from "./fill";

// Run by `npm run fixture`. It never replaces a fixture, since each is what a past release wrote.
test("stores a backup of this release, and the facts to test it by", async () => {
  const name = `${packageJson.version}-level-${knownMigrations().length}`;
  const base = path.join(import.meta.dirname, "fixtures", name);
  const facts = await fillInstallation();
  const { manifest, checksums } = await backUp(process.env.DATABASE_URL, `${base}.tar.gz`);
  await writeFile(`${base}.json`, `${JSON.stringify(facts, null, 2)}\n`);

  const empty = manifest.tables.filter(({ name }) => !checksums.sections[tableSection(name)]);
  expect(empty, "Give these rows in fill.ts, delete the fixture, and make it again").toEqual([]);
});
