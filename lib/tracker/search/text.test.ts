import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { listTickets } from "@/lib/tracker/tickets/list";
import { aComment, aProject, aTicket } from "@/test/factories";
import { titlesFound } from "@/test/search";
import { BadSearch } from "./bad-search";
import { snippet } from "./highlight";
import { needleOf } from "./needle";

describe("words", () => {
  const TITLES = [
    "Привет мир",
    "用户登录失败",
    "登。录",
    "パスワードを忘れた",
    "로그인이 안 됩니다",
    "결제: 실패",
    "เข้าสู่ระบบไม่ได้",
    "Invoice_ExportJob",
    "getUserNameValidator in HTTPServer",
    "Café Straße Łódź",
    "İSTANBUL ΟΔΟΣ",
    "Broken pagination",
    "Internationalization",
    "Internationalisation",
    "50% done",
    "500 errors",
    "a_b",
    "axb or a big one",
    "C++ build",
    "C# build",
    "R&D",
    "Don’t -> panic",
    "TypeError: x is undefined",
    "See https://example.com/a?b=1",
    "Listens on port:8080",
    "OrderController.findById",
  ];
  let project;
  beforeAll(async () => {
    project = await aProject({ minDescription: 0 });
    for (const title of TITLES) await aTicket(project, { title, description: "" });
  });

  it.each([
    ["Привет", "Привет мир"],
    ["ПРИВ", "Привет мир"],
    ["登录", "用户登录失败"],
    ["败", "用户登录失败"],
    ['"登录 失败"', "用户登录失败"],
    ['"결제 실패"', "결제: 실패"],
    ["ﾊﾟｽﾜｰﾄﾞ", "パスワードを忘れた"],
    ["로그인".normalize("NFD"), "로그인이 안 됩니다"],
    ["ระบบ", "เข้าสู่ระบบไม่ได้"],
    ["export", "Invoice_ExportJob"],
    ["job", "Invoice_ExportJob"],
    ["INVOICE_EXPORTJOB", "Invoice_ExportJob"],
    ['"export job"', "Invoice_ExportJob"],
    ["usernamevalidator server", "getUserNameValidator in HTTPServer"],
    ["controller.findById", "OrderController.findById"],
    ["cafe STRASSE lodz", "Café Straße Łódź"],
    ["ｃａｆé", "Café Straße Łódź"],
    ["istanbul οδός", "İSTANBUL ΟΔΟΣ"],
    ["pagin", "Broken pagination"],
    ["broken - pagination,", "Broken pagination"],
    ["internationalization", "Internationalization"],
    ["50%", "50% done"],
    ["a_b", "a_b"],
    ["C++", "C++ build"],
    ["build -c++", "C# build"],
    ["&", "R&D"],
    ["don't", "Don’t -> panic"],
    ["TypeError: x", "TypeError: x is undefined"],
    ["https://example.com/a?b=1", "See https://example.com/a?b=1"],
    ["port:8080", "Listens on port:8080"],
    ["?", "See https://example.com/a?b=1"],
  ])("%s finds only %s", async (search, title) => {
    expect(await titlesFound(system, search, project.id)).toEqual([title]);
  });

  it.each(['"', "*", "\\", "'", "!", "'zz':* | !b", "gination", '"pagin"', '"pagination broken"'])(
    "%s finds nothing",
    async (search) => expect(await titlesFound(system, search, project.id)).toEqual([]),
  );

  it("answers any query with results or a refusal", async () => {
    const pieces = fc.constantFrom(
      ..."\"|'|\\| |-|,|:|#|1|99999999999|..|>|\0|\ud800|a|登|%|constructor|__proto__".split("|"),
      ..."tag: is: was: due: created: author: project: sort: no: watcher:".split(" "),
    );
    const query = fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: "binary" }));
    await fc.assert(
      fc.asyncProperty(query, async (search) => {
        await listTickets(system, { search }).catch((error) =>
          expect(error).toBeInstanceOf(BadSearch),
        );
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it("takes 1,000 characters, and refuses more", async () => {
    const search = Array.from({ length: 200 }, (_, n) => `w${100 + n} `).join("");
    expect(await titlesFound(system, search)).toEqual([]);
    await expect(titlesFound(system, `${search}x`)).rejects.toThrow(
      "Search is too long (maximum is 1,000 characters).",
    );
  });
});

it("ranks titles first, and finds words that are spread over a ticket", async () => {
  const project = await aProject();
  await aTicket(project, { title: "Slow export" });
  await aTicket(project, { title: "Slow", description: "It is the export." });
  const last = await aTicket(project, { title: "Other", description: "It is very slow." });
  await aComment(last, system, "So is the export.");

  const find = (search) => titlesFound(system, search, project.id);
  expect(await find("export slow")).toEqual(["Slow export", "Slow", "Other"]);
  expect(await find("export slow sort:newest")).toEqual(["Other", "Slow", "Slow export"]);
  expect(await find('"slow so"')).toEqual([]);
  expect(await find('slow -"the export"')).toEqual(["Slow export"]);
});

it("puts the ticket with a number before those that mention it", async () => {
  const project = await aProject();
  const { id } = await aTicket(project, { title: "Itself" });
  await aTicket(project, { title: `Like #${id}` });
  await aTicket(project, { title: `Like #${id}0` });
  expect(await titlesFound(system, `#${id}`, project.id)).toEqual(["Itself", `Like #${id}`]);
});

it("marks the hits in the title, and in a snippet of the text with the most hits", async () => {
  const project = await aProject();
  const ticket = await aTicket(project, { title: "Café_ExportJob", description: "Only export." });
  const text = `${"Before. ".repeat(20)}The <b>cafés</b>\n**exported** 用户登录.${" After.".repeat(40)}`;
  const comment = await aComment(ticket, system, text);

  const list = await listTickets(system, { search: "cafe export 登录", projectId: project.id });
  const { title, snippet } = list.tickets[0].match;
  expect(title).toEqual(["", "Café", "_", "Export", "Job"]);
  expect(snippet.commentId).toBe(comment.id);
  expect(snippet.text).toEqual([
    expect.stringMatching(/^…(Before\. )+The <b>$/),
    ...["cafés", "</b> ", "exported", " 用户", "登录"],
    expect.stringMatching(/^\. After.*…$/),
  ]);
});

it("takes the snippet from the first hit, wherever that lies in a long text", () => {
  const needles = [needleOf({ text: "port 登录", quoted: false, negated: false })];
  for (let length = 2600; length < 6200; length += 7) {
    const text = `${"export ".repeat(length / 7)}Port 登录 ${"report ".repeat(900)}port 登录`;
    expect(snippet(text, needles)).toEqual([
      expect.stringMatching(/^…(export )+$/),
      "Port 登录",
      expect.stringMatching(/^ report .*…$/),
    ]);
  }
});

describe("a text of the greatest length is searchable to its end", () => {
  const random = fc.sample(fc.nat(), { seed: 5, numRuns: 100_000, unbiased: true });
  const letter = (first, count, n) => String.fromCodePoint(first + (random[n] % count));

  it.each([
    ["one word, repeated", (n) => "needle "[n % 7]],
    ["one long word", () => "x"],
    ["different words", (n) => (n % 5 === 4 ? " " : letter(0x430, 32, n))],
    ["ideographs", (n) => letter(0x20000, 40_000, n)],
    ["nothing but camelCase parts", (n) => letter(n % 3 ? 0x41 : 0x61, 26, n)],
  ])("%s", async (_, character) => {
    const project = await aProject();
    const end = " needle in haystack";
    const description = Array.from({ length: 100_000 - end.length }, (_, n) => character(n)).join(
      "",
    );
    await aTicket(project, { title: "Long", description: description + end });
    expect(await titlesFound(system, '"needle in haystack"', project.id)).toEqual(["Long"]);
    expect(await titlesFound(system, '"haystack in needle"', project.id)).toEqual([]);
  });
});
