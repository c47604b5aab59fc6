import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { csvLine } from "@/lib/channels/export/csv";
import { unguardFormula } from "@/lib/platform/text/formula";
import { aSource, draftsIn } from "@/test/imports";
import { MAX_BYTES } from "../limits";
import { csvRows } from "./csv";
import { openTable } from "./table";

const ROWS = [
  ["Title", "Description", "Due date"],
  ["Café “crème”, 12 €", 'She said "no";\nthen left', "2025-04-03"],
  ["Second", "", ""],
];

const saved = (delimiter: string, end = "\n", rows = ROWS) =>
  rows
    .map((row) => row.map((cell) => (/[",;\n]/.test(cell) ? quote(cell) : cell)).join(delimiter))
    .join(end) + end;
const quote = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
const CLEAN = saved(",");

describe("files as people save them", () => {
  test.each<[string, string | Buffer]>([
    ["clean", CLEAN],
    ["UTF-8 with a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", iconv.encode(saved("\t"), "utf-16le", { addBOM: true })],
    ["UTF-16, big-endian", iconv.encode(CLEAN, "utf-16be", { addBOM: true })],
    ["UTF-16 without a byte-order mark", iconv.encode(CLEAN, "utf-16le")],
    ["Windows-1252", iconv.encode(CLEAN, "windows-1252")],
    ["semicolons", saved(";")],
    ["Excel's separator line", `sep=;\n${saved(";")}`],
    ["CRLF rows with LF inside a quoted cell", saved(",", "\r\n")],
    ["CRLF throughout", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", saved(",", "\r")],
    ["no last line end", CLEAN.trimEnd()],
    ["blank rows", `\n\n${saved(",", "\n\n,,\n")}`],
    ["a heading", `Tasks\nExported 3 April, by Ada\n\n${saved(";")}`],
    ["a padded heading", `Tasks,,\n${CLEAN}`],
    [
      "odd headers",
      saved(",", "\n", [[" TITLE ", "description\u00a0", "Due  Date"], ...ROWS.slice(1)]),
    ],
    ["spaces after commas", saved(", ").replace(", \n", ",\n")],
    ["a Markdown fence", `Here you are:\n\n\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["a fence of tildes, saved by a spreadsheet", `~~~,,\n${CLEAN}~~~,,\n`],
    ["a rule below the header", CLEAN.replace("\n", "\n-----,:---:,===\n")],
    ["a separator after each row", CLEAN.replace(/(03|,)\n/g, "$1,\n")],
    ["two exports joined", saved(",", "\n", [ROWS[0], ROWS[1], ROWS[0], ROWS[2]])],
  ])("%s", async (_name, file) => {
    expect(await draftsIn(file)).toMatchObject([
      { title: ROWS[1][0], description: ROWS[1][1], dueOn: "2025-04-03" },
      { title: "Second", description: "", dueOn: undefined },
    ]);
  });

  test("a row of values that look like column names is not taken for the header", async () => {
    const drafts = await draftsIn(
      "Summary,Type,Status,Blocked\nOne,Bug,Open,Yes\nTwo,Task,Done,No",
    );
    expect(drafts.map(({ title }) => title)).toEqual(["One", "Two"]);
  });

  test("one accent at the very end decides the encoding", async () => {
    const file = iconv.encode(`Title\n${"plain\n".repeat(200)}Zoé`, "windows-1252");
    expect((await draftsIn(file)).at(-1).title).toBe("Zoé");
  });

  test("a single column is not split, and stray quotes are text", async () => {
    const drafts = await draftsIn('Title\nOne, two; three\nThe 5" disk\n"Save" fails\n');
    expect(drafts.map(({ title }) => title)).toEqual([
      "One, two; three",
      'The 5" disk',
      '"Save" fails',
    ]);
  });

  test("a key is the same however a spreadsheet formats it", async () => {
    const keys = ["1000", "1,000", "1.000", "1\u00a0000", "1000.0", "1.0E+03", "1E+03", "#1000"];
    for (const header of ["ID;Title;Old", "Number;Title;Old key"]) {
      const drafts = await draftsIn([header, ...keys.map((key) => `${key};One;`)].join("\n"));
      expect(new Set(drafts.map(({ key }) => key))).toEqual(new Set(["#1000"]));
    }
  });

  test("a space after each comma is not part of the text", async () => {
    expect((await draftsIn("Title, Body\nOne, Two"))[0].description).toBe("Two");
  });

  test.each([
    'Body, Title\n"  code", One',
    "Body, Title\n  code, One",
    'Title, Body\nOne, "  code"',
    "Title, Body\nOne,   code",
    '"Title", "Body"\nOne,   code',
  ])("a cell keeps its own leading spaces in %j", async (file) => {
    expect(await draftsIn(file)).toMatchObject([{ title: "One", description: "  code" }]);
  });

  test("a Markdown table is read without its rule", async () => {
    const file = "| Title | Due |\n| --- | :-- |\n| One | 2025-04-03 |\n";
    expect(await draftsIn(file)).toMatchObject([{ title: "One", dueOn: "2025-04-03" }]);
  });

  test("characters that PostgreSQL cannot store are removed", async () => {
    expect((await draftsIn("Title,Tags\na\u0000b,c"))[0].title).toBe("ab");
    expect((await draftsIn('[{"title":"a\\u0000b\\ud83dc"}]'))[0].title).toMatch(/^ab\ufffd?c$/);
  });

  test("any cells that we write are read back, in chunks of any size", async () => {
    const cell = fc.string({ unit: fc.constantFrom(...`a"',;\t\n =-é`) });
    const rows = fc.array(fc.array(cell, { minLength: 1 }));
    await fc.assert(
      fc.asyncProperty(rows, fc.integer({ min: 1, max: 9 }), async (written, size) => {
        const text = written.map(csvLine).join("").replaceAll("\r", "");
        const read = [];
        for await (const row of csvRows(text.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [], ","))
          read.push(row.cells.map(unguardFormula));
        expect(read).toEqual(written);
      }),
      { seed: 10, numRuns: 300 },
    );
  });
});

describe("files that are refused", () => {
  test.each<[string | Buffer, string]>([
    ["", "The file is empty."],
    ["What,Kind\nOne,Task\nTwo,Bug", "No column is called Title"],
    ["Summary,Issue key\nOne,WEB-1\nTotal,", "Row 3, column “Issue key”: it has no key"],
    ["ID,Title\n#REF!,One", "Row 2, column “ID”: “#REF!” is not a key."],
    [iconv.encode("Title\nIn 中文", "gbk"), "Line 2 does not read as"],
    [iconv.encode("Title\n表スケシグ", "shift_jis"), "Line 2 does not read as"],
    ["Colour,Size\nred,4", "No column is called Title"],
    [
      'Title,Body\nOne,"open\nTwo,x',
      "Row 2, column “Body”: the quote that opens this cell is never closed.",
    ],
    ['Title,Body\nOne,"open\nTwo,"x"\n', "Row 2, column “Body”: the quote that opens"],
    ["Title,Body\n\nOne,two,three", "Row 3: it has 3 cells, but the header has 2."],
    ["```\nTitle\nOne\n```\nAnything else?", "Row 5: it is below row 4, whose fence closes"],
    ["Title\nOne\n```", "Row 3: it is a Markdown fence, and no ticket."],
    ["Title,Body\n,text", "Row 2, column “Title”: the title is missing."],
    ["Title,Private\nOne,maybe", "Row 2, column “Private”: “maybe” is neither yes nor no."],
    [`Title,Body\nOne,${"x".repeat(100_001)}`, "Row 2, column “Body”: it is too long"],
    [
      '[{"title":"One"},{"title":"Tw',
      "Item 2: the JSON is not valid here, or the file is cut short.",
    ],
    ['[{"title":"One"},', "Item 2: the JSON is not valid"],
    ['[{"title":{"a":1}}]', "Item 1, column “title”: it must be text."],
    ['```json\n[{"title":"One"}]\n```', "This is JSON within a Markdown fence"],
    ['// Issues\n[{"title":"One"}]', "or below a comment."],
    ["<!DOCTYPE html><title>Sign in</title>", "This is a web page or XML."],
    [Buffer.from("PK\x03\x04"), "This is a workbook"],
    [iconv.encode("Title\nПривет", "windows-1251"), "Line 2 does not read as Western"],
    [Buffer.from([...Buffer.from("Title\nZoé à\nCaf"), 0xe9]), "Line 3 does not read as UTF-8."],
  ])("case %#", async (file, message) => {
    await expect(draftsIn(file)).rejects.toThrow(message);
  });

  test("another encoding is read once it is chosen", async () => {
    const file = iconv.encode("Title\nПривет", "windows-1251");
    expect((await draftsIn(file, { encoding: "windows-1251" }))[0].title).toBe("Привет");
  });

  test("a file over 500 MB is refused without being opened", async () => {
    const source = { ...aSource(CLEAN), size: MAX_BYTES + 1, open: () => expect.unreachable() };
    await expect(openTable(source, {})).rejects.toThrow("larger than 500 MB");
  });
});
