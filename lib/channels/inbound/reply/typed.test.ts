import { render } from "@react-email/render";
import fc from "fast-check";
import { createElement } from "react";
import { describe, expect, it } from "vitest";
import { Notification, notificationForms, notificationText } from "@/emails/notification";
import { aMessage } from "@/test/inbound";
import { parseMessage } from "../body";
import { readContent } from "../read-content";
import { redactTokens } from "../redact";
import { extractReply } from "./extract";

const QUESTIONS = "Which version do you run?\n\nDoes it happen on staging too?";
const MARKUP = `# Steps

1. Open **the [cart](https://example.com/cart?a=1&b=2)** at example.com/shop, @[Ann Reed](7).
2. Press \`Pay\` &amp; wait. See <https://example.com/log> or https://example.com/x_(y).
   - [ ] a_b and *c*

| Till | Failed |
|---|---|
| North 2 | 14 |

> It said: no.

\`\`\`js
if (a[1] < 2) fail("x");
\`\`\`

![shot.png](/files/3) ![](/files/4) 👍 請再試一次。Thanks`;

const propsOf = (text: string) => ({
  thread: {
    type: "ticket" as const,
    id: 4,
    title: "Code commented out: the till fails. Again",
    path: "/tickets/4",
  },
  projectName: "Shop",
  headline: "Bo Lind commented and changed the state to v1.2",
  text,
  changes: ["State changed from New to v1.2", "Tag till added"],
  appUrl: "https://t.example.org",
  watched: "ticket" as const,
  unsubscribeUrl: `https://t.example.org/unsubscribe?token=t${"0a".repeat(16)}`,
  oneClickUrl: "",
  replyTo: "t@example.org",
  // So that each client is tried with and without a banner.
  outward: text === MARKUP,
});

const HEADERS =
  "From: Ticketee <t@example.org>\nSent: 4 May 2026 10:02\nTo: Ann\nSubject: [Ticketee] Shop - Title";
const ATTRIBUTION = "On Mon, 4 May 2026 at 10:02, Ticketee <t@example.org> wrote:";
const quoted = (text: string) => text.replace(/^/gm, "> ");
const wrapped = (text: string) => text.replace(/(?=.{61})(.{1,60}) /g, "$1\n");
const safeLinks = (text: string) =>
  text.replace(
    /https:[^\s<>)]*[^\s<>).]/g,
    (url) =>
      `https://safelinks.example.net/?url=${encodeURIComponent(url)}&data=05%7C02&reserved=0`,
  );

async function fromHtml(html: string) {
  const raw = await aMessage({ email: "a@example.com" }, "t@example.org", { html });
  return (await readContent(await parseMessage(raw), raw)).body;
}
const htmlOf = (text: string) => render(createElement(Notification, propsOf(text)));
const plainOf = (text: string) => notificationText(propsOf(text));

/** Each client turns what we sent, with the sender's edit, into the body of a reply. */
const CLIENTS = {
  "Outlook, plain": async (text, edit) => `${HEADERS}\n\n${wrapped(edit(plainOf(text)))}`,
  "Outlook, with rewritten links": async (text, edit) =>
    `${HEADERS}\n\n${edit(safeLinks(await fromHtml(await htmlOf(text))))}`,
  "Gmail, plain": async (text, edit) => `${ATTRIBUTION}\n\n${quoted(wrapped(edit(plainOf(text))))}`,
  "Gmail, from HTML": async (text, edit) =>
    `${ATTRIBUTION}\n\n${quoted(wrapped(edit(await fromHtml(await htmlOf(text)))))}`,
  "HTML only": async (text, edit) =>
    fromHtml(`<p>Ticketee wrote:</p><blockquote>${edit(await htmlOf(text))}</blockquote>`),
};

const read = (body: string, text: string) =>
  extractReply(redactTokens(body, []), {
    subject: "Re: [Ticketee] Shop - Title",
    ticketId: 4,
    findSent: async () => notificationForms(propsOf(text).thread.title, propsOf(text)),
  });

describe.each(Object.entries(CLIENTS))("%s", (_, reply) => {
  it.each([QUESTIONS, MARKUP, ""])("finds no answer in an untouched quotation", async (text) => {
    expect((await read(await reply(text, (same) => same), text)).text).toBe("");
  });

  it("keeps each answer below its question", async () => {
    const body = await reply(QUESTIONS, (mail) =>
      mail.replace("you run?", "you run? [Ann] Version 4.2.1.").replace("too?", "too? No :-("),
    );
    expect((await read(body, QUESTIONS)).text).toBe(
      "> Which version do you run?\n\n[Ann] Version 4.2.1.\n\n> Does it happen on staging too?\n\nNo :-(",
    );
  });

  it("finds one answer among all kinds of markup", async () => {
    const body = await reply(MARKUP, (mail) => mail.replace("It said: no.", "It said: no. Why?"));
    expect((await read(body, MARKUP)).text).toMatch(/^[> ]+It said: no\.\n\nWhy\?$/);
  });
});

const outlook = (content: string, sent = QUESTIONS) =>
  read(`${HEADERS}\n\n${plainOf(sent).replace(sent, () => content)}`, sent);
const answersIn = async (content: string, sent?: string) =>
  (await outlook(content, sent)).text.split("\n\n").filter((part) => !part.startsWith(">"));

it.each([
  ["repeats a later question", "4.2, and it does happen on staging too."],
  ["starts like the next question", "Does not matter."],
  ["repeats its question", "Which version do you run? Good question."],
  ["is an address", "https://example.com/version"],
  ["is a number", "4"],
  ["is a part of a question", "Happen on staging too."],
  ["is a path in brackets", "(/var/log)"],
  ["is an emoji", "🤷"],
  ["is in Chinese", "版本四。"],
  ["is a list", "- 4.2\n- 4.3 (beta)"],
  ["is a picture", "[cid:image001.png@01D]"],
])("keeps an answer that %s", async (_, answer) => {
  const content = QUESTIONS.replace("run?", `run?\n${answer}`);
  expect(await answersIn(content)).toEqual([answer]);
});

it.each([
  [
    "inside a sentence",
    "Send your version and your browser.",
    "Send your version (4.2) and your browser (Firefox).",
    ["Send your version (4.2) and your browser (Firefox)."],
  ],
  [
    "after the items of a list",
    "1. Version?\n2. Browser?",
    "1. Version? 4.2\n2. Browser? Firefox",
    ["4.2", "Firefox"],
  ],
  [
    "in front of a line",
    "- [ ] Restart the till\n- [ ] Clear the cache",
    "- [ ] Restart the till\n- [x] Clear the cache",
    ["- [x] Clear the cache"],
  ],
  [
    "with a word of our last line",
    "Which version do you run?\n\nThanks",
    "Which version do you run?\nThanks for asking, 4.\n\nThanks",
    ["Thanks for asking, 4."],
  ],
  [
    "in a trimmed quotation",
    QUESTIONS,
    "happen on staging too?\nNo.",
    ["happen on staging too?\nNo."],
  ],
  ["nowhere in a trimmed quotation", QUESTIONS, "happen on staging too?", [""]],
])("keeps what was typed %s", async (_, sent, content, answers) => {
  expect(await answersIn(content, sent)).toEqual(answers);
});

it("keeps text above the marker and below the footer, but not a server's notices", async () => {
  const banner = "You don't often get email from t@example.org. Learn why this is important";
  const legal = "This e-mail is confidential and intended solely for its recipient.\n\nShop Ltd";
  const body = `Ann Reed, Shop\n\n${HEADERS}\n\n${banner}\n\nIt is 4.2.\n${plainOf(QUESTIONS)}\nAnd no.\n\n____\n${legal}`;
  const { text, cut } = await read(body, QUESTIONS);
  expect(text).toBe("Ann Reed, Shop\n\nIt is 4.2.\n\nAnd no.");
  for (const part of [banner, legal, QUESTIONS]) expect(cut).toContain(part);
  expect(cut).not.toContain("Ann Reed, Shop");
});

it.each([
  "WARNING: this deletes the data.",
  "The mail from the external sender bounced.",
  "Is the message confidential?",
  "The customer is registered in our shop.",
  "#12 is the same bug, Bo commented there.",
])("keeps %j around the marker and below the footer", async (answer) => {
  const mail = plainOf(QUESTIONS);
  for (const body of [
    `${HEADERS}\n\n${answer}\n\n${mail}`,
    `${HEADERS}\n\n${mail.replace("\n", `\n${answer}\n`)}`,
    `${HEADERS}\n\n${mail}\n${answer}`,
    `${ATTRIBUTION}\n${quoted(mail)}\n\n${answer}`,
  ])
    expect((await read(body, QUESTIONS)).text).toContain(answer);
});

it.each([
  ["<blockquote><p>Four.</p><p>Or five.</p></blockquote>", "Four.\n\nOr five."],
  ["<ul><li>Four</li><li>Five</li></ul>", "* Four\n* Five"],
  ["<p>&gt; 4.2</p>", "> 4.2"],
])("does not keep the indent of the answer %s", async (answer, text) => {
  const body = await CLIENTS["HTML only"](QUESTIONS, (html) =>
    html.replace("run?</p>", `run?</p>${answer}`),
  );
  expect((await read(body, QUESTIONS)).text).toBe(`> Which version do you run?\n\n${text}`);
});

it("keeps the whole of a table whose cells were filled in", async () => {
  const sent = "How many?\n\n| Till | Failed |\n|---|---|\n| North | |\n| South | |";
  const counts = ["12", "3"];
  const body = await CLIENTS["HTML only"](sent, (html) =>
    html.replaceAll("<td></td>", () => `<td>${counts.shift()}</td>`),
  );
  expect((await read(body, sent)).text).toBe("¦ Till ¦ Failed ¦\n¦ North ¦ 12 ¦\n¦ South ¦ 3 ¦");
});

it("finds answers without the marker and the footer", async () => {
  const content = QUESTIONS.replace("run?", "run? 4.2");
  for (const history of [`${HEADERS}\n\n${content}`, `${ATTRIBUTION}\n${quoted(content)}`]) {
    expect((await read(`Below.\n\n${history}`, QUESTIONS)).text).toBe(
      "Below.\n\n> Which version do you run?\n\n4.2",
    );
  }
});

it("does not post the answers of the sender's earlier reply again", async () => {
  const answered = plainOf(QUESTIONS).replace("run?", "run? 4.2");
  const earlier = "From: ann@example.com\nSent: 5 May 2026\nSubject: RE: [Ticketee] Shop - Title";
  for (const history of [
    `${earlier}\n\nBelow.\n\n${HEADERS}\n\n${answered}`,
    `${earlier}\n\nBelow.\n\n${ATTRIBUTION}\n${quoted(answered)}`,
    `On 5 May 2026, Ann wrote:\n${quoted(`Below.\n\n${ATTRIBUTION}\n${quoted(answered)}`)}`,
  ])
    expect((await read(`Any news?\n\n${history}`, QUESTIONS)).text).toBe("Any news?");
});

it("loses no word of an answer, and every line is either posted or cut", async () => {
  const words = "it is the on does run which version no yes 4 staging too you".split(" ");
  const sentence = (end: string) =>
    fc
      .array(fc.constantFrom(...words), { minLength: 4, maxLength: 12 })
      .map((list) => list.join(" ") + end);
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(sentence("?"), sentence(" ok."), fc.constantFrom(" ", "\n", "\n\n")), {
        minLength: 1,
        maxLength: 6,
      }),
      async (pairs) => {
        const sent = pairs.map(([question]) => question).join("\n\n");
        const content = pairs.map(([question, answer, gap]) => question + gap + answer);
        const { text, cut } = await outlook(content.join("\n\n"), sent);
        for (const [, answer] of pairs) expect(text).toContain(answer);
        for (const line of content.join("\n").split("\n")) expect(text + cut).toContain(line);
      },
    ),
    { seed: 19, numRuns: 200 },
  );
});
