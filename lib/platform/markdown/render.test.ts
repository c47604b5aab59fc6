import { expect, it } from "vitest";
import { renderMarkdown } from "./render";

it.each([
  ["~~gone~~", "<s>gone</s>"],
  ["| a |\n|---|\n| b |", "<td>b</td>"],
  ["- [x] done\n- [ ] not yet", 'aria-label="Done" checked> done'],
  ["```js\na < b\n```", '<code class="language-js">a &lt; b'],
  ["one\ntwo", "one<br>"],
  [
    "See https://example.com/a.",
    '<a href="https://example.com/a" rel="nofollow noopener noreferrer">',
  ],
  ["See www.example.com today", '<a href="http://www.example.com"'],
  ["Like #12, (#13) and 见#14", /href="\/tickets\/12">#12<.*tickets\/13.*tickets\/14/],
  ["![shot](/files/3)", '<img src="/files/3" alt="shot">'],
])("renders %j", (text, html) => {
  expect(renderMarkdown(text)).toMatch(html);
});

it.each([
  "`#12`",
  "a#12",
  "#12a",
  "\\#12",
  "[#12](https://example.com)",
  "https://example.com/#12",
  "#012",
])("makes no ticket link of %j", (text) => expect(renderMarkdown(text)).not.toContain("/tickets/"));

it("makes no link of a file name", () => {
  expect(renderMarkdown("README.md and main.rs")).not.toContain("<a");
});

it.each([
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "[a](javascript:alert(1))",
  "[a](JaVa&#115;cript:alert(1))",
  "[a](data:text/html,<script>alert(1)</script>)",
  "![a](data:image/svg+xml,<svg onload=alert(1)>)",
  '```"><script>\nx\n```',
  "- [x] <script>alert(1)</script>",
])("keeps %j as text", (text) => {
  expect(renderMarkdown(text)).not.toMatch(/<(script|img|svg|a )/);
});

it.each(["https://example.com/pixel.gif", "//example.com/pixel.gif"])(
  "loads no image from %s",
  (url) => {
    expect(renderMarkdown(`![a "chart"](${url})`)).toBe(
      `<p><a href="${url}" rel="nofollow noopener noreferrer">a &quot;chart&quot;</a></p>\n`,
    );
  },
);

it.each([
  [
    "one long address, referred to many times",
    `[a]: /${"x".repeat(49_000)}\n\n${"[a] ".repeat(12_500)}`,
  ],
  [
    "wide tables with short rows",
    `${"|a".repeat(256)}\n${"|-".repeat(256)}\n${"x\n".repeat(256)}\n`.repeat(60),
  ],
])("shows %s as plain text, which is no larger", (_, text) => {
  expect(renderMarkdown(text)).toBe(`<pre tabindex="0">${text}</pre>`);
});

it("still renders a table as large as a text may be", () => {
  expect(renderMarkdown(`|a|b|c|\n|-|-|-|\n${"|1|2|3|\n".repeat(12_000)}`)).toMatch(/^<table/);
});
