import { expect, it } from "vitest";
import { readMinutes, readSpans } from "./typed";
import { formatSpans, formatWorkingTime } from "./words";

it.each([
  ["", ""],
  ["9-17", "09:00–17:00"],
  ["9am to 5:30 PM", "09:00–17:30"],
  ["08.30 - 12, 13:00–17:00", "08:30–12:00, 13:00–17:00"],
  ["22:00-06:00", "22:00–06:00"],
  ["22-6", "22:00–06:00"],
  ["09:00-05:00", "09:00–05:00"],
  ["0-24", "00:00–24:00"],
])("reads the hours %j, and reads them back as shown", (typed, shown) => {
  expect(formatSpans(readSpans(typed))).toBe(shown);
  expect(readSpans(shown)).toEqual(readSpans(typed));
});

it.each(["9", "9-5", "9:00-5:30", "9-25", "24-3", "9:60-17", "9-17 or so", "13pm-14", "9-12, x"])(
  "does not guess at the hours %j",
  (typed) => expect(readSpans(typed)).toBeUndefined(),
);

it.each([
  ["4", 240],
  ["1.5h", 90],
  ["2 H 30 min", 150],
  ["45m", 45],
  ["120 minutes", 120],
])("reads the target %j, and reads it back as shown", (typed, minutes) => {
  expect(readMinutes(typed)).toBe(minutes);
  expect(readMinutes(formatWorkingTime(minutes * 60))).toBe(minutes);
});

it("takes a blank for no target, and does not guess how long a day is", () => {
  expect([" ", "2 d", "-1", "soon"].map(readMinutes)).toEqual([
    null,
    undefined,
    undefined,
    undefined,
  ]);
});
