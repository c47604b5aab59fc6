import { expect, it } from "vitest";
import { endsTooLate, shift } from "./dates";
import { offsetOf, periodOf, stepFrom } from "./period";

const dates = (text: string) => {
  const [startOn, dueOn] = text.split("..").map((day) => (day ? `2028-${day}` : null));
  return { startOn, dueOn };
};

it.each([
  ["02-27..03-01", "whole", 2, "02-29..03-03"],
  ["..03-01", "whole", -1, "..02-29"],
  ["03-01..", "whole", 30, "03-31.."],
  ["03-01..03-05", "start", 2, "03-03..03-05"],
  ["03-01..03-05", "start", 9, "03-05..03-05"],
  ["03-01..03-05", "due", -9, "03-01..03-01"],
  ["..03-05", "start", -2, "03-03..03-05"],
  ["..03-05", "start", 2, "..03-05"],
  ["..03-05", "due", -2, "..03-03"],
  ["03-05..", "due", 2, "03-05..03-07"],
  ["03-05..", "due", -2, "03-05.."],
  ["03-05..", "due", 0, "03-05.."],
  ["..", "whole", 2, ".."],
])("moves %s by its grip %s %i days to %s", (before, grip, days, after) => {
  expect(shift(dates(before), grip, days)).toEqual(dates(after));
});

it.each([
  ["03-01..03-05", "03-05..03-09", false],
  ["03-01..03-06", "03-05..03-09", true],
  ["..03-10", "..03-09", true],
  ["..", "03-05..03-09", false],
])("a blocker of %s is too late for %s: %s", (blocker, blocked, late) => {
  expect(endsTooLate(dates(blocker), dates(blocked))).toBe(late);
});

it("shows whole weeks from a Monday, and steps by whole weeks", () => {
  const period = periodOf({ scale: "weeks", from: "2028-03-05" }, "2030-01-01");
  expect(period).toEqual({ scale: "weeks", from: "2028-02-28", to: "2028-04-09", days: 42 });
  expect([stepFrom(period, -1), stepFrom(period, 1)]).toEqual(["2028-02-14", "2028-03-13"]);
  expect(offsetOf(period, "2028-03-20")).toBe(50);
});

it.each(["2028-02-30", "9999-12-31", "soon", ["2028-03-05"], undefined])(
  "shows the months around today in place of %j",
  (from) => {
    const period = periodOf({ scale: "constructor", from }, "2028-03-01");
    expect(period).toMatchObject({ scale: "months", from: "2028-01-31", to: "2028-06-04" });
  },
);
