import { expect, it } from "vitest";
import { wordDiff } from "./word-diff";

const marked = (before, after) =>
  wordDiff(before, after)
    .map(({ kind, text }) => ({ same: text, added: `{+${text}+}`, removed: `[-${text}-]` })[kind])
    .join("");

it.each([
  ["the quick fox", "the quiet fox", "the [-quick-]{+quiet+} fox"],
  ["Привет, мир", "Привет, друг", "Привет, [-мир-]{+друг+}"],
  ["用户登录失败", "用户登录成功", "用户登录[-失败-]{+成功+}"],
  ["", "new 🐛", "{+new 🐛+}"],
])("compares %j with %j by words", (before, after, expected) => {
  expect(marked(before, after)).toBe(expected);
});

it("shortens what did not change", () => {
  const filler = "word ".repeat(5000);
  const shown = marked(`${filler}old ${filler}`, `${filler}new ${filler}`);
  expect(shown).toMatch(/^ … .{80}\[-old-\]\{\+new\+\}.{80} … $/);
});

it("shows a text that was rewritten as one removal and one addition", () => {
  const words = (prefix) => Array.from({ length: 10_000 }, (_, n) => prefix + n).join(" ");
  expect(wordDiff(words("a"), words("b")).map(({ kind }) => kind)).toEqual(["removed", "added"]);
});
