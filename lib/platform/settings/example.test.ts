import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { SETTING_NAMES } from "./schema";

it("has every setting in .env.example, and no others", () => {
  const example = readFileSync(new URL("../../../.env.example", import.meta.url), "utf8");
  expect(example.match(/(?<=^# )[A-Z\d_]+(?==)/gm).sort()).toEqual([...SETTING_NAMES].sort());
});

it("has every setting in the manual's table", () => {
  const manual = readFileSync(
    new URL("../../../docs/operating/settings.md", import.meta.url),
    "utf8",
  );
  const table = /^## Settings\n[^]*?^((?:\|.*\n)+)/m.exec(manual)[1];
  expect(SETTING_NAMES.filter((name) => !table.includes(`\`${name}\``))).toEqual([]);
});
