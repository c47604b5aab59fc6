import { expect, it } from "vitest";
import { daysText, timeLeft } from "./days";
import { suggestNext } from "./next";

it.each([
  ["Sprint 12", "Sprint 13"],
  ["Sprint 09 (web)", "Sprint 10 (web)"],
  ["2.9", "2.10"],
  ["Sprint 1", "Sprint 3"],
  ["Launch", ""],
])("follows %s with %j", (name, next) => {
  expect(suggestNext({ name }, ["SPRINT 2"])).toEqual({ name: next, startOn: null, dueOn: null });
});

it.each([
  ["Monday to Sunday", "2027-01-04", "2027-01-17", "2027-01-18", "2027-01-31"],
  ["Monday to Friday", "2027-01-04", "2027-01-15", "2027-01-18", "2027-01-29"],
  ["Wednesday to Wednesday", "2027-01-06", "2027-01-20", "2027-01-20", "2027-02-03"],
  ["Thursday to Monday", "2027-01-07", "2027-01-18", "2027-01-19", "2027-01-30"],
  ["ten days", "2027-01-01", "2027-01-10", "2027-01-11", "2027-01-20"],
  ["one day", "2027-01-04", "2027-01-04", "2027-01-05", "2027-01-05"],
  ["a month", "2027-01-01", "2027-01-31", "2027-02-01", "2027-02-28"],
  ["a quarter", "2027-10-01", "2027-12-31", "2028-01-01", "2028-03-31"],
])("follows a sprint of %s with another", (_, startOn, dueOn, ...next) => {
  const suggested = suggestNext({ name: "", startOn, dueOn }, []);
  expect([suggested.startOn, suggested.dueOn]).toEqual(next);
});

it.each([
  [null, null, "No due date", undefined],
  [null, "2027-01-10", "Due 10 January 2027", "Due today"],
  ["2027-01-04", null, "From 4 January 2027", undefined],
  ["2027-01-04", "2027-01-11", "4 – 11 January 2027", "1 day left"],
  ["2027-01-12", "2027-02-05", "12 January – 5 February 2027", "Starts in 2 days"],
  ["2026-12-28", "2027-01-07", "28 December 2026 – 7 January 2027", "3 days overdue"],
])("words the days from %s to %s on 10 January", (startOn, dueOn, text, left) => {
  expect(daysText({ startOn, dueOn })).toBe(text);
  expect(timeLeft({ startOn, dueOn }, "2027-01-10")?.text).toBe(left);
});
