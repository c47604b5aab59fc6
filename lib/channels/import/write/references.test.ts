import { expect, test } from "vitest";
import { renderMarkdown } from "@/lib/platform/markdown/render";
import { renumber } from "./references";

const renumbered = (text: string) => renumber(text, (old) => (old === "12" ? 345 : undefined));

test("an old number becomes the new one, wherever it would be a link", () => {
  const text = "# On #12\n\n> - see #12,\n>   and (#12)\n\n| a | b |\n|---|---|\n| #12 | #12 |";
  expect(renumbered(text)).toBe(text.replaceAll("#12", "#345"));
});

test("a reference to a ticket that is not here looks the same, and is not a link", () => {
  expect(renderMarkdown(renumbered("Like #7"))).toBe("<p>Like #7</p>\n");
});

test.each([
  "`#12` and ``a ` #7``",
  "```css\na { color: #12; }\n```",
  "Text\n\n    #12 in code",
  "[#12](https://example.com/12) https://example.com/?a=#12",
  "other/repo#12 &#12; \\#12 #12a",
])("%j is left alone", (text) => {
  expect(renumbered(text)).toBe(text);
});

test.each([
  ["{code:php}", "{code}"],
  ["{noformat}", "{noformat}"],
  ["<pre>", "</pre>"],
])("a number between %s and %s keeps its digits, and is not a link", (open, close) => {
  const text = (prose: string, code: string) =>
    `See ${prose}\n${open}\nat main\n\n${code} /app/x.php\n${close} and ${prose} ${open} ${prose}`;
  expect(renumbered(text("#12", "#12"))).toBe(text("#345", "\\#12"));
});
