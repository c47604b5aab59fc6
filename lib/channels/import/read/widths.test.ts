import { expect, test } from "vitest";
import { describePreview } from "@/bin/import/describe";
import { system } from "@/lib/core/permissions";
import { aProject } from "@/test/factories";
import { aSource, draftsIn } from "@/test/imports";
import { previewImport } from "../import-tickets";

async function previewOf(file: string, choices = {}) {
  return previewImport(system, (await aProject()).id, { source: aSource(file), choices });
}

test.each([
  ["Jira", "Issue key,Summary,Description,Status"],
  ["Redmine", "#,Subject,Description,Status"],
  ["GitLab", "Issue ID,Title,Description,Author Username"],
  ["Ticketee", "Number,Title,Description,Old key"],
])(
  "in a file from %s, a row with too few or too many cells is an error",
  async (_tracker, header) => {
    await expect(draftsIn(`${header}\n1,One,first line\nsecond, line,x\n`)).rejects.toThrow(
      "Row 2, column “Description”: the row ends here, after 3 of 4 cells. Cells are missing, or a cell with a line break is not in quotes.",
    );
    await expect(draftsIn(`${header}\n1,One,Text,x\n2,Two,Te`)).rejects.toThrow(
      "Row 3, column “Description”: the file ends here, after 3 of 4 cells. It may have been cut off.",
    );
    await expect(draftsIn(`${header}\n1,One,Text,x\n2,Two,Well, yes,\n`)).rejects.toThrow(
      "Row 3: it has 5 cells, but the header has 4.",
    );
  },
);

test("a tracker's file that may be cut off within its last cell has a warning", async () => {
  const file = "Issue key,Summary,Description\nWEB-1,One,Some te";
  expect((await previewOf(file)).warnings).toEqual([
    "Row 2, column “Description”: the file ends here without a line end. Check that it was not cut off.",
  ]);
  expect((await previewOf(`${file}xt\n`)).warnings).toEqual([]);
});

test("if any row has trailing empty cells, uneven rows are errors unless they are allowed", async () => {
  const file = "Title,Body,Owner\nOne,first line\nsecond line,Ada\nTwo,Well, yes,\nThree,,\n";
  expect(await previewOf(file)).toMatchObject({
    refusal: expect.stringMatching(/^Row 2, column “Body”: the row ends here.* 3 rows have errors/),
    hasUnevenRows: true,
  });
  const allowed = await previewOf(file, { allowUnevenRows: true });
  expect(allowed).toMatchObject({ tickets: 4, refusal: undefined, hasUnevenRows: false });
  expect(allowed.warnings).toHaveLength(3);
});

test.each(["Title,Owner", "title,description"])(
  "in a sheet of %s that leaves out its empty cells, short rows are imported with a warning",
  async (header) => {
    const preview = await previewOf([header, "Whole,Ada", ..."ABCDEFG", ""].join("\n"));
    expect(preview).toMatchObject({ tickets: 8, refusal: undefined });
    expect(describePreview(preview)).toMatch(
      /\nWarnings\n {2}Row 3, column “title”: the row ends here, after 1 of 2[^]*And 2 more rows\.$/i,
    );
  },
);

test("a separator after the header alone, or after every row, makes no row uneven", async () => {
  for (const file of ["#,Subject,\n1,One\n2,Two\n", "#,Subject\n1,One,\n2,Two,\n"]) {
    expect(await previewOf(file)).toMatchObject({ tickets: 2, errors: [], warnings: [] });
  }
});
