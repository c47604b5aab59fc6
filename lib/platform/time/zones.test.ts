import { expect, it } from "vitest";
import { fromWallClock, startOfDay, wallClock } from "./zones";

it.each([
  ["2026-01-05T09:30:00", "America/Los_Angeles", "2026-01-05T17:30:00.000Z"],
  ["2026-07-05T09:30:00", "America/Los_Angeles", "2026-07-05T16:30:00.000Z"],
  ["2026-03-08T03:30:00", "America/Los_Angeles", "2026-03-08T10:30:00.000Z"],
  ["2026-01-05T00:00:00", "Asia/Kathmandu", "2026-01-04T18:15:00.000Z"],
  ["2026-01-05T00:00:00", "UTC", "2026-01-05T00:00:00.000Z"],
])("reads %s in %s, and writes it back", (shown, zone, moment) => {
  expect(fromWallClock(shown, zone).toISOString()).toBe(moment);
  expect(wallClock(new Date(moment), zone)).toBe(shown);
});

it("knows that the day on which the clocks go forward has 23 hours", () => {
  const [start, end] = [0, 1].map((later) =>
    startOfDay("2026-03-29", "Europe/Berlin", later).getTime(),
  );
  expect(end - start).toBe(23 * 3_600_000);
});
