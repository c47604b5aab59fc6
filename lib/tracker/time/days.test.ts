import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { mondayOf } from "@/lib/platform/time/days";
import { presetRanges, weekName } from "./days";

it("agrees with PostgreSQL on the ISO week of every day around 28 new years", async () => {
  const rows = await db().execute<Record<"day" | "week" | "monday", string>>(sql`
    select day::text, to_char(day, 'IYYY-"W"IW') as week, date_trunc('week', day::timestamp)::date::text as monday
    from generate_series(2020, 2047) year, generate_series(-8, 8) shift,
      lateral (select make_date(year, 1, 1) + shift as day) days`);
  expect(rows).toHaveLength(28 * 17);
  expect(rows.map(({ day }) => ({ day, week: weekName(day), monday: mondayOf(day) }))).toEqual([
    ...rows,
  ]);
});

it("offers ranges that reach back across a new year, and know a leap day", () => {
  expect(presetRanges("2027-01-03")).toEqual({
    "All time": {},
    "This week": { from: "2026-12-28", to: "2027-01-03" },
    "Last week": { from: "2026-12-21", to: "2026-12-27" },
    "This month": { from: "2027-01-01", to: "2027-01-31" },
    "Last month": { from: "2026-12-01", to: "2026-12-31" },
    "This year": { from: "2027-01-01", to: "2027-12-31" },
  });
  expect(presetRanges("2028-03-31")["Last month"]).toEqual({
    from: "2028-02-01",
    to: "2028-02-29",
  });
});
