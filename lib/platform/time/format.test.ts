import { expect, it } from "vitest";
import { calendarDay, exactTime, relativeTime, today } from "./format";

const NOW = Date.parse("2026-01-06T03:00:00Z");

it.each([
  [20, "just now"],
  [90, "1 minute ago"],
  [3 * 86_400, "3 days ago"],
  [-7200, "in 2 hours"],
])("words %i seconds ago as %s", (seconds, words) => {
  expect(relativeTime(new Date(NOW - seconds * 1000), NOW)).toBe(words);
});

it("gives a moment in the reader's zone, and a day as it is", () => {
  expect(exactTime(new Date(NOW), "America/Los_Angeles")).toContain("5 January 2026 at 19:00:00");
  expect(today(NOW, "America/Los_Angeles")).toBe("2026-01-05");
  expect(calendarDay("2026-01-05")).toBe("5 January 2026");
});
