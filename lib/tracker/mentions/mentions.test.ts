import { expect, it } from "vitest";
import { renderMarkdown } from "@/lib/platform/markdown/render";
import { expectRefusal, missing } from "@/test/expectations";
import { aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { findMentions, meant } from "./find";
import { suggestMentions } from "./people";
import { mentionOf, typedMention, withPlainMentions } from "@/lib/platform/markdown/mention-syntax";

const PEOPLE = ["Ada Okafor", "Ben Li", "Ben Ito", "Zoë Ray", "Sam", "Sam"].map((name, index) => ({
  id: index + 1,
  name,
}));

it.each([
  ["@[Her old name](1) and @[Sam](6)", [1, 6]],
  ["Thanks @ada, and (@Zoe).", [1, 4]],
  ["@Ben Ito can you? Or @ben.li? @AdaOkafor", [3, 2, 1]],
  ["@Ben and @Sam are two each", []],
  ["ada@ada.example, x/@ada, @adam, @[Nobody](99), \\@[Ada](1)", []],
  ["`@[Ada](1)`\n\n```\n@ada\n```\n\n> @[Ada](1) @ada", []],
])("%j means %j", (text, ids) => expect(meant(findMentions(text), PEOPLE)).toEqual(ids));

it("shows the name as text, whatever it holds", () => {
  const mention = mentionOf({ id: 7, name: "<b>*Al*</b> [x]" });
  expect(renderMarkdown(`Hi ${mention}!`)).toBe(
    '<p>Hi <span class="mention">@&lt;b&gt;*Al*&lt;/b&gt; x</span>!</p>\n',
  );
  expect(withPlainMentions(mention)).toBe("@<b>*Al*</b> x");
});

it("knows when a name is being typed", () => {
  const before = ["@", "Hi @Ben I", "me@exa", "@[Ben](2) ", "@Ben Ito can"];
  expect(before.map(typedMention)).toEqual(["", "Ben I", undefined, undefined, undefined]);
});

it("offers only those who can see the ticket, and only to those who can", async () => {
  const project = await aProject();
  const writer = await aMember(project, "create tickets");
  const [viewer, lead, outsider] = await Promise.all(
    ["Zoë Ray", "Al Zorn", "Zoe Out"].map((name) => aUser({ name })),
  );
  await grant(viewer, project, "view");
  await grant(lead, project, "manage");
  const [open, secret] = [
    await aTicket(project),
    await aTicket(project, { confidential: true }, writer),
  ];
  const offered = async (place: Parameters<typeof suggestMentions>[1], typed = "zo") =>
    (await suggestMentions(writer, place, typed)).map(({ name }) => name);

  expect(await offered({ ticketId: open.id })).toEqual(["Al Zorn", "Zoë Ray"]);
  expect(await offered({ ticketId: open.id }, "zoe r")).toEqual(["Zoë Ray"]);
  expect(await offered({ ticketId: secret.id })).toEqual(["Al Zorn"]);
  expect(await offered({ projectId: project.id, confidential: false })).toEqual([
    "Al Zorn",
    "Zoë Ray",
  ]);
  expect(await offered({ projectId: project.id, confidential: true })).toEqual(["Al Zorn"]);
  await expectRefusal(
    () => suggestMentions(viewer, { ticketId: secret.id }, ""),
    missing("ticket"),
  );
  await expectRefusal(
    () => suggestMentions(outsider, { projectId: project.id, confidential: false }, ""),
    missing("project"),
  );
});
