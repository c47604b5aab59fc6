import { describe, expect, it } from "vitest";
import { ALL_DAY, type Span, weekOf, weeklyMinutes } from "./week";
import { WorkingHours } from "./working-hours";

const MINUTE = 60_000;
const span = (text: string): Span => ({ from: text.slice(0, 5), to: text.slice(6) });
const iso = (moment: number) => `${new Date(moment).toISOString().slice(0, 16)}Z`;

const daily = (timeZone: string, text: string, holidays: string[] = []) =>
  new WorkingHours({ timeZone, holidays, hours: weekOf(() => text.split(" ").map(span)) });

const office = (timeZone: string, holidays: string[] = []) =>
  new WorkingHours({
    timeZone,
    holidays,
    hours: weekOf((day) => (day.startsWith("s") ? [] : ["13:00-17:00", "09:00-12:00"].map(span))),
  });

const after = (hours: WorkingHours, from: string, minutes: number) =>
  iso(hours.after(Date.parse(from), minutes * MINUTE));
const between = (hours: WorkingHours, from: string, to: string) =>
  hours.between(Date.parse(from), Date.parse(to)) / MINUTE;

it("skips breaks, nights, weekends and holidays", () => {
  const hours = office("UTC", ["2026-12-25"]);
  expect(after(hours, "2026-12-22T11:30Z", 60)).toBe("2026-12-22T13:30Z");
  expect(after(hours, "2026-12-24T16:30Z", 60)).toBe("2026-12-28T09:30Z");
  expect(between(hours, "2026-12-21T00:00Z", "2026-12-28T00:00Z")).toBe(4 * 7 * 60);
  expect(between(hours, "2026-12-22T12:00Z", "2026-12-22T11:00Z")).toBe(0);
});

it("ends a time at the close of the day, and starts the next at its opening", () => {
  const hours = office("UTC");
  expect(after(hours, "2026-12-22T16:00Z", 60)).toBe("2026-12-22T17:00Z");
  expect(iso(hours.next(Date.parse("2026-12-22T17:00Z")))).toBe("2026-12-23T09:00Z");
  expect(iso(hours.next(Date.parse("2026-12-22T16:59Z")))).toBe("2026-12-22T16:59Z");
});

it("gives a night shift to the day on which it begins", () => {
  const hours = daily("Asia/Kathmandu", "22:00-06:00", ["2026-05-02"]);
  expect(between(hours, "2026-05-02T00:00+05:45", "2026-05-03T00:00+05:45")).toBe(6 * 60);
  expect(between(hours, "2026-05-03T00:00+05:45", "2026-05-04T00:00+05:45")).toBe(2 * 60);
});

it("counts a minute in two spans once", () => {
  const text = "20:00-10:00 09:00-12:00 10:00-11:00";
  expect(between(daily("UTC", text), "2026-05-02T00:00Z", "2026-05-03T00:00Z")).toBe(16 * 60);
  expect(weeklyMinutes(weekOf(() => text.split(" ").map(span)))).toBe(7 * 16 * 60);
});

it("refuses a schedule in which time never passes", () => {
  const schedule = { timeZone: "UTC", holidays: [], hours: weekOf(() => []) };
  expect(() => new WorkingHours(schedule)).toThrow("needs some working time");
});

describe("when the clocks change", () => {
  it.each([
    ["Europe/Berlin", "2026-03-27T16:00+01:00", "2026-03-30T10:00+02:00"],
    ["Europe/Berlin", "2026-10-23T16:00+02:00", "2026-10-26T10:00+01:00"],
    ["America/New_York", "2026-03-06T16:00-05:00", "2026-03-09T10:00-04:00"],
    ["America/New_York", "2026-10-30T16:00-04:00", "2026-11-02T10:00-05:00"],
    ["Australia/Lord_Howe", "2026-10-02T16:00+10:30", "2026-10-05T10:00+11:00"],
    ["Australia/Lord_Howe", "2026-04-03T16:00+11:00", "2026-04-06T10:00+10:30"],
  ])("an office in %s is two hours from %s to %s", (zone, from, to) => {
    expect(after(office(zone), from, 120)).toBe(iso(Date.parse(to)));
    expect(between(office(zone), from, to)).toBe(120);
  });

  it.each([
    ["Europe/Berlin", "2026-03-29T00:00+01:00", "2026-03-30T00:00+02:00", 23],
    ["Europe/Berlin", "2026-10-25T00:00+02:00", "2026-10-26T00:00+01:00", 25],
    ["Australia/Lord_Howe", "2026-10-04T00:00+10:30", "2026-10-05T00:00+11:00", 23.5],
    ["Australia/Lord_Howe", "2026-04-05T00:00+11:00", "2026-04-06T00:00+10:30", 24.5],
    // Its clocks skip midnight.
    ["America/Havana", "2026-03-07T23:00-05:00", "2026-03-09T00:00-04:00", 24],
  ])("all time counts around the clock in %s from %s", (timeZone, from, to, length) => {
    const hours = new WorkingHours({ timeZone, holidays: [], hours: weekOf(() => [ALL_DAY]) });
    expect(between(hours, from, to)).toBe(length * 60);
  });

  it.each([
    ["Europe/Berlin", "02:30-04:00", "2026-03-29T00:00+01:00", "2026-03-29T03:00+02:00", 60],
    ["Europe/Berlin", "02:10-02:50", "2026-03-29T00:00+01:00", "2026-03-30T02:10+02:00", 0],
    ["Australia/Lord_Howe", "02:15-03:00", "2026-10-04T00:00+10:30", "2026-10-04T02:30+11:00", 30],
    ["Europe/Berlin", "02:30-04:00", "2026-10-25T00:00+02:00", "2026-10-25T02:30+02:00", 120],
    ["Australia/Lord_Howe", "01:45-03:00", "2026-04-05T00:00+11:00", "2026-04-05T01:45+11:00", 90],
  ])("in %s, %s counts while the clocks show it after %s", (zone, text, from, start, minutes) => {
    const [hours, midnight] = [daily(zone, text), Date.parse(from)];
    expect(iso(hours.next(midnight))).toBe(iso(Date.parse(start)));
    expect(hours.between(midnight, midnight + 12 * 60 * MINUTE) / MINUTE).toBe(minutes);
  });

  it("a night shift is an hour shorter in spring and an hour longer in autumn", () => {
    const hours = daily("America/New_York", "22:00-06:00");
    expect(between(hours, "2026-03-07T12:00-05:00", "2026-03-08T12:00-04:00")).toBe(7 * 60);
    expect(between(hours, "2026-10-31T12:00-04:00", "2026-11-01T12:00-05:00")).toBe(9 * 60);
  });
});
