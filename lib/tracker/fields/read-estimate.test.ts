import { expect, it } from "vitest";
import { readEstimate } from "./read-estimate";

it.each([
  [" ", "hours", null],
  ["0", "points", 0],
  ["1,5", "hours", 1.5],
  [",25", null, 0.25],
  ["40h", "hours", 40],
  ["1.30", "hours", 1.3],
  ["1h 30m", "hours", 1.5],
  ["45m", "hours", 0.75],
  ["3 Points", "points", 3],
])("reads %j in %s as %j", (typed, unit, amount) => {
  expect(readEstimate(typed, unit)).toBe(amount);
});

it.each([
  ["1,500", "hours"],
  ["1,500", "points"],
  ["20m", "hours"],
  ["2d", "hours"],
  ["3h", "points"],
  ["3 points", "hours"],
  ["3h", null],
  ["1e3", "points"],
  ["h", "hours"],
])("does not guess at %j in %s", (typed, unit) => {
  expect(readEstimate(typed, unit)).toBe(typed);
});
