import { expect, test } from "vitest";
import { expectRefusal } from "@/test/expectations";
import { aProject } from "@/test/factories";
import { importInto } from "@/test/imports";

test("rows without a key that hold the same values in other columns are different tickets", async () => {
  const project = await aProject();
  const file = "Title,Author,Assignee\nReview,Ada,Ben\nReview,Ben,Ada";
  expect((await importInto(project, file)).tickets).toBe(2);
  expect((await importInto(project, file, { columns: { Author: "none" } })).tickets).toBe(0);
});

test("joined exports whose columns differ are refused, even if bad rows are left out", async () => {
  const file = [
    "Summary,Issue key,Labels,Description,Created",
    "One,WEB-1,ui,Text,2025-01-01",
    "Summary,Issue key,Labels,Labels,Description,Created",
    "Two,WEB-2,ui,api,,",
  ].join("\n");
  const project = await aProject();
  await expectRefusal(
    () => importInto(project, file, { skipErrors: true }),
    "Row 3: it is a second header, with other columns than the first. Import each part by itself.",
  );
});

test("JSON that is nested without end is refused by its item", async () => {
  const file = `[{"title":"One","extra":${"[".repeat(20_000)}${"]".repeat(20_000)}}]`;
  const project = await aProject();
  await expectRefusal(() => importInto(project, file), "Item 1: it is nested too deeply.");
});
