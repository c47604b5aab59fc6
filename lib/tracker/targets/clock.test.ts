import fc from "fast-check";
import { expect, it } from "vitest";
import { WEEKDAYS, weekOf } from "@/lib/platform/time/week";
import { type Schedule, WorkingHours } from "@/lib/platform/time/working-hours";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import { type History, type Targets, clockOf } from "./clock";
import { minutesBy } from "./input";

const MINUTE = 60_000;
const HORIZON = 9 * 24 * 60;

/** Each begins two days before the zone's clocks change, from one offset in minutes to the other. */
const CHANGES = [
  ["Europe/Berlin", "2026-03-29T01:00Z", 60, 120],
  ["Europe/Berlin", "2026-10-25T01:00Z", 120, 60],
  ["America/New_York", "2026-03-08T07:00Z", -300, -240],
  ["America/New_York", "2026-11-01T06:00Z", -240, -300],
  ["Australia/Lord_Howe", "2026-04-04T15:00Z", 660, 630],
  ["Australia/Lord_Howe", "2026-10-03T15:30Z", 630, 660],
].map(([timeZone, time, before, after]: [string, string, number, number]) => {
  const change = Date.parse(time) / MINUTE;
  const wall = (minute: number) => minute + (minute < change ? before : after);
  return { timeZone, start: change - 2 * 24 * 60, wall };
});

const two = (value: number) => String(value).padStart(2, "0");
const time = fc.nat(95).map((quarter) => `${two(quarter >> 2)}:${two((quarter % 4) * 15)}`);
const spans = fc.array(fc.record({ from: time, to: time }), { maxLength: 2 });
const priority = fc.constantFrom(...PRIORITIES);
const side = fc.constantFrom("team", "requester");
const target = fc.option(
  fc.integer({ min: 1, max: 80 }).map((quarters) => quarters * 15),
  { freq: 6 },
);
const change = fc.oneof(
  { weight: 4, arbitrary: fc.record({ lastWord: side }) },
  { weight: 2, arbitrary: fc.record({ closed: fc.boolean() }) },
  fc.record({ trashed: fc.boolean() }),
  fc.record({ priority }),
);

const cases = fc.record({
  zone: fc.constantFrom(...CHANGES),
  hours: fc
    .record(weekOf(() => spans))
    .filter((week) => WEEKDAYS.some((day) => week[day].length > 0)),
  holidays: fc.array(fc.nat(6), { maxLength: 2 }),
  opened: fc.record({ lastWord: fc.constantFrom("team", "requester", "requester"), priority }),
  steps: fc.array(fc.tuple(fc.nat(48), change), { maxLength: 8 }),
  targets: fc.record({
    answerMinutes: fc.record(minutesBy(() => target)),
    closeMinutes: fc.record(minutesBy(() => target)),
  }),
});

function worksAt({ hours, holidays }: Schedule) {
  const toMinutes = (text: string) => Number(text.slice(0, 2)) * 60 + Number(text.slice(3));
  const days = new Map<number, number[][]>();
  const spansOn = (day: number) => {
    if (!days.has(day)) {
      const date = new Date(day * 1440 * MINUTE);
      const own = holidays.includes(date.toISOString().slice(0, 10))
        ? []
        : hours[WEEKDAYS.at(date.getUTCDay() - 1)];
      days.set(
        day,
        own.map(({ from, to }) => [toMinutes(from), toMinutes(to)]),
      );
    }
    return days.get(day);
  };
  return (wall: number) => {
    const [day, minute] = [Math.floor(wall / 1440), wall % 1440];
    return (
      spansOn(day).some(([from, to]) => minute >= from && (minute < to || to <= from)) ||
      spansOn(day - 1).some(([from, to]) => to <= from && minute < to)
    );
  };
}

/** Lives through the history a minute at a time, with a stopwatch for each target. */
function oracle({ opened, events }: History, targets: Targets, works: (minute: number) => boolean) {
  const now = { ...opened };
  const watch = () => ({ ticks: [] as number[], lastRan: -Infinity, priority: undefined });
  const [answer, close] = [watch(), watch()];
  let [answered, next] = [false, 0];
  const start = opened.at / MINUTE;
  for (let minute = start; minute < start + HORIZON; minute++) {
    for (; events[next]?.at === minute * MINUTE; next++) {
      const event = events[next];
      if (event.closed && !now.closed) close.priority = now.priority;
      Object.assign(now, event);
      if (event.lastWord === "team" && !answered)
        [answered, answer.priority] = [true, now.priority];
    }
    if (now.closed || now.trashed || now.lastWord === "team") continue;
    for (const one of answered ? [close] : [answer, close]) {
      one.lastRan = minute + 1;
      if (works(minute)) one.ticks.push(minute + 1);
    }
  }

  const present = now.closed ? close.priority : now.priority;
  const result = (one: typeof answer, minutes: number | null, done: boolean) => {
    const took = done ? one.ticks.length * MINUTE : null;
    const due = minutes ? (one.ticks[minutes - 1] ?? Infinity) : Infinity;
    if (!minutes) return { took, status: null };
    if (one.lastRan === start + HORIZON) return { took, status: "running", dueAt: due * MINUTE };
    return { took, status: due < one.lastRan ? "missed" : done ? "met" : "paused" };
  };
  const first = result(answer, targets.answerMinutes[answer.priority ?? present], answered);
  if (now.closed && first.status === "paused") first.status = null;
  return {
    waitingFor:
      now.closed || now.trashed ? null : { team: "requester", requester: "team" }[now.lastWord],
    answer: opened.lastWord === "team" ? { took: null, status: null } : first,
    close: result(close, targets.closeMinutes[present], now.closed),
  };
}

it("agrees with a stopwatch, across changes of the clocks", () => {
  const seen = new Set<string>();
  const agrees = fc.property(cases, ({ zone, hours, steps, targets, ...rest }) => {
    const dayOf = (days: number) =>
      new Date((zone.start + days * 1440) * MINUTE).toISOString().slice(0, 10);
    const schedule = { timeZone: zone.timeZone, hours, holidays: rest.holidays.map(dayOf) };
    let at = zone.start * MINUTE;
    const history = {
      opened: { ...rest.opened, at, closed: false, trashed: false },
      events: steps.map(([quarters, step]) => ({
        ...step,
        at: (at += (quarters + 1) * 15 * MINUTE),
      })),
    } as History;
    const [works, workingHours] = [worksAt(schedule), new WorkingHours(schedule)];

    const { waitingFor, answer, close } = clockOf(history, workingHours, targets);
    const end = (zone.start + HORIZON) * MINUTE;
    const plain = ({ running, ...one }: typeof answer) =>
      running ? { ...one, dueAt: running.dueAt > end ? Infinity : running.dueAt } : one;
    expect({ waitingFor, answer: plain(answer), close: plain(close) }).toEqual(
      oracle(history, targets, (minute) => works(zone.wall(minute))),
    );
    for (const { running } of [answer, close])
      expect(running?.warnFrom ?? 0).toBeLessThan(running?.dueAt ?? 1);
    seen.add(`answer ${answer.status}`).add(`close ${close.status}`);
  });
  fc.assert(agrees, { seed: 20_260_329, numRuns: 400 });
  // Each target was seen with each of the four statuses, and without one.
  expect(seen.size).toBe(10);
});

it("measures nothing of a ticket that was imported as closed", () => {
  const hours = new WorkingHours({
    timeZone: "UTC",
    holidays: [],
    hours: weekOf(() => [{ from: "09:00", to: "17:00" }]),
  });
  const opened = {
    at: 0,
    lastWord: "requester",
    closed: true,
    trashed: false,
    priority: "low",
  } as const;
  const minutes = minutesBy(() => 60);
  const clock = clockOf({ opened, events: [{ at: 1e9, lastWord: "team" }] }, hours, {
    answerMinutes: minutes,
    closeMinutes: minutes,
  });
  const none = { took: null, status: null };
  expect(clock).toMatchObject({ answer: none, close: none });
});
