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

test.each([
  ["comment", "Open,ui,No,Ada,Later words"],
  ["state", "Closed,ui,No,Ada,Words"],
  ["tag", "Open,api,No,Ada,Words"],
  ["private flag", "Open,ui,Yes,Ada,Words"],
  ["assignee", "Open,ui,No,Ben,Words"],
])("a key's second row with another %s is an error, not a repeat", async (_name, other) => {
  const project = await aProject();
  const first = "WEB-1,One,Open,ui,No,Ada,Words";
  const file = `Key,Title,State,Tags,Private,Assignee,Comment\n${first}\n${first}\nWEB-1,One,${other}`;
  expect(await importInto(project, file, { skipErrors: true })).toMatchObject({
    tickets: 1,
    leftOut: ["1 row that the file holds twice.", "1 row with errors."],
    errors: [expect.stringContaining("Row 4, column “Key”: row 2 has the key “WEB-1” too")],
  });
});

test("a second column for one field is reported only where its value differs", async () => {
  const file = "Title,Status,Status\nOne,Open,Closed\nTwo,Open,Open\nThree,,Open";
  expect((await importInto(await aProject(), file)).leftOut).toEqual([
    "On 1 ticket, all but the first of several columns for one field.",
  ]);
});

test("a row of totals in a sheet without keys has a warning", async () => {
  const file = "Title,Hours\nTotal is wrong,2\nTotal:,2\n";
  expect((await importInto(await aProject(), file)).warnings).toEqual([
    "Row 3: it looks like a row of totals, but becomes a ticket.",
  ]);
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

test("JSON that is nested too deeply is refused, and the error names the item", async () => {
  const file = `[{"title":"One","extra":${"[".repeat(20_000)}${"]".repeat(20_000)}}]`;
  const project = await aProject();
  await expectRefusal(() => importInto(project, file), "Item 1: it is nested too deeply.");
});
