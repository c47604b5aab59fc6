import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { SETTING_NAMES } from "./schema";

it("has every setting in .env.example, and no others", () => {
  const example = readFileSync(new URL("../../.env.example", import.meta.url), "utf8");
  expect(example.match(/(?<=^# )[A-Z\d_]+(?==)/gm).sort()).toEqual([...SETTING_NAMES].sort());
});
