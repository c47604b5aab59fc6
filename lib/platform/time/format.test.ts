import { expect, it } from "vitest";
import { calendarDay, exactTime, relativeTime, today } from "./format";

const NOW = Date.parse("2026-01-06T03:00:00Z");

it.each([
  [20, "just now"],
  [90, "1 minute ago"],
  [3 * 86_400, "3 days ago"],
  [-7200, "in 2 hours"],
])("formats %i seconds ago as %s", (seconds, words) => {
  expect(relativeTime(new Date(NOW - seconds * 1000), NOW)).toBe(words);
});

it("formats a moment in the viewer's zone, and a calendar day without any zone", () => {
  expect(exactTime(new Date(NOW), "America/Los_Angeles")).toContain("5 January 2026 at 19:00:00");
  expect(today(NOW, "America/Los_Angeles")).toBe("2026-01-05");
  expect(calendarDay("2026-01-05")).toBe("5 January 2026");
});
