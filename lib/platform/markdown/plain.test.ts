import { expect, it } from "vitest";
import { withoutMarkup } from "./plain";

it.each([
  ["**Pay** with `WINTER-25`", "Pay with WINTER-25"],
  ["## Steps\n> It failed", "Steps\nIt failed"],
  ["| Card | Pays |\n|---|---|\n| **Visa** | | a \\| b |", "Card, Pays;\n\nVisa, a | b;"],
  ["ls | wc || exit", "ls | wc || exit"],
  ["- [x] Say *sold out*.", "Say sold out."],
  ["*.ts and src/*.js", "*.ts and src/*.js"],
  ["#12 shows 2 * 3 > 5", "#12 shows 2 * 3 > 5"],
])("reads %j as %j", (text, plain) => {
  expect(withoutMarkup(text)).toBe(plain);
});
