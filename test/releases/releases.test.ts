import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { migrate } from "@/db/migrate";
import { knownMigrations } from "@/db/migration-list";
import { entriesIn, switchToInstallation, restoreHere, storedBackups } from "../backups";
import { expectIntact } from "./expect-intact";
import { expectPlanningToWork } from "./expect-planning";

test("the first release's backup is still stored", () => {
  expect(storedBackups().map(({ name }) => name.split("-")[0])).toContain("0.1.0");
});

describe.each(storedBackups())("the backup $name", ({ file }) => {
  test("can be restored and migrated with its data intact", async () => {
    await switchToInstallation("never started");
    await restoreHere(file);
    expect(await migrate(process.env.DATABASE_URL)).toBe(0);
    const facts = JSON.parse(readFileSync(file.replace(/tar\.gz$/, "json"), "utf8"));
    await expectIntact(facts);
    await expectPlanningToWork(facts);
  });

  test("was made with migrations that nobody has edited since", async () => {
    const { migrations } = JSON.parse(String((await entriesIn(file))[0].bytes));
    const today = knownMigrations().map(({ folderMillis, hash }) => ({
      when: folderMillis,
      sha256: hash,
    }));
    expect(today.slice(0, migrations.length), "Add a migration instead").toEqual(migrations);
  });
});
