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

it("gives 23 hours to the day on which the clocks go forward", () => {
  const [start, end] = [0, 1].map((later) =>
    startOfDay("2026-03-29", "Europe/Berlin", later).getTime(),
  );
  expect(end - start).toBe(23 * 3_600_000);
});

it.each([
  ["shown twice", "2026-10-25T02:30", "Europe/Berlin", "2026-10-25T00:30:00.000Z"],
  ["shown twice", "2026-11-01T01:30", "America/Los_Angeles", "2026-11-01T08:30:00.000Z"],
  ["skipped", "2026-03-29T02:30", "Europe/Berlin", "2026-03-29T01:30:00.000Z"],
  ["skipped", "2026-03-08T02:30", "America/Los_Angeles", "2026-03-08T10:30:00.000Z"],
])("reads a time that is %s by one rule east and west: %s in %s", (_, time, zone, moment) => {
  expect(fromWallClock(time, zone).toISOString()).toBe(moment);
});

it.each([
  ["2026-04-31T12:00", "Asia/Tokyo", "2026-05-01T03:00:00.000Z"],
  ["2026-01-05T24:00", "Asia/Tokyo", "2026-01-05T15:00:00.000Z"],
  ["2026-01-05T09:30:00.123", "PST", "2026-01-05T17:30:00.123Z"],
])("reads %s in %s, which the callers' checks accept", (time, zone, moment) => {
  expect(fromWallClock(time, zone).toISOString()).toBe(moment);
});
