import { expect, it } from "vitest";
import { mentionOf, typedMention, withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { renderMarkdown } from "@/lib/platform/markdown/render";
import { expectRefusal, missing } from "@/test/expectations";
import { aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { findMentions, resolveMentions } from "./find";
import { suggestMentions } from "./people";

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
])("%j mentions the users %j", (text, ids) =>
  expect(resolveMentions(findMentions(text), PEOPLE)).toEqual(ids),
);

it("renders a mentioned name as plain text, even if it contains markup", () => {
  const mention = mentionOf({ id: 7, name: "<b>*Al*</b> [x]" });
  expect(renderMarkdown(`Hi ${mention}!`)).toBe(
    '<p>Hi <span class="mention">@&lt;b&gt;*Al*&lt;/b&gt; x</span>!</p>\n',
  );
  expect(withPlainMentions(mention)).toBe("@<b>*Al*</b> x");
});

it("detects a mention that is still being typed", () => {
  const before = ["@", "Hi @Ben I", "me@exa", "@[Ben](2) ", "@Ben Ito can"];
  expect(before.map(typedMention)).toEqual(["", "Ben I", undefined, undefined, undefined]);
});

it("suggests only people who can see the ticket, and refuses an actor who cannot", async () => {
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
  const offered = async (context: Parameters<typeof suggestMentions>[1], typed = "zo") =>
    (await suggestMentions(writer, context, typed)).map(({ name }) => name);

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
