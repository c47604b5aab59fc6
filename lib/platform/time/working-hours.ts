import { DAY_MS } from "./days";
import { WEEKDAYS, type Week, minutesOf } from "./week";
import { type Stretch, stretchesIn } from "./zone-offsets";

export interface Schedule {
  timeZone: string;
  hours: Week;
  /** Days such as "2026-12-25". A span that begins on one is left out, its hours after midnight too. */
  holidays: string[];
}

type Interval = [start: number, end: number];

/**
 * Adds and measures working time. Moments and durations are in milliseconds. A moment is working time
 * if the zone's clocks then show a time within a span, so an hour that they skip never counts, and
 * one that they repeat counts twice.
 */
export class WorkingHours {
  private readonly stretchAt: (moment: number) => Stretch;
  /** Each weekday's spans from its midnight, in order. */
  private readonly week: Interval[][];
  /** In days since 1970. */
  private readonly holidays: Set<number>;

  constructor({ timeZone, hours, holidays }: Schedule) {
    this.stretchAt = stretchesIn(timeZone);
    this.week = WEEKDAYS.map((day) =>
      hours[day]
        .map(minutesOf)
        .map(([start, end]): Interval => [start * 60_000, end * 60_000])
        .sort((a, b) => a[0] - b[0]),
    );
    this.holidays = new Set(holidays.map((day) => Date.parse(day) / DAY_MS));
    if (this.week.flat().length === 0) throw new Error("A schedule needs some working time.");
  }

  between(from: number, to: number): number {
    let total = 0;
    for (const [start, end] of this.intervals(from, to)) total += end - start;
    return total;
  }

  /** The first moment at which this much working time has passed since `from`. */
  after(from: number, duration: number): number {
    let [moment, left] = [from, duration];
    for (const [start, end] of this.intervals(from, Infinity)) {
      if (left <= 0) break;
      moment = Math.min(end, start + left);
      left -= moment - start;
    }
    return moment;
  }

  /** The moment itself if it is working time, or else the next one that is. */
  next(from: number): number {
    return this.after(from, 1) - 1;
  }

  /** The working time between two moments, in order and without overlaps. */
  private *intervals(from: number, to: number): Generator<Interval> {
    for (let reached = from; reached < to;) {
      const stretch = this.stretchAt(reached);
      const { offset } = stretch;
      const limit = Math.min(stretch.end, to);
      // The day before may have a span that runs overnight.
      const first = Math.floor((reached + offset) / DAY_MS) - 1;
      for (let day = first; day * DAY_MS - offset < limit; day++) {
        const midnight = day * DAY_MS - offset;
        for (const span of this.spansOn(day)) {
          const start = Math.max(midnight + span[0], reached);
          const end = Math.min(midnight + span[1], limit);
          if (start >= end) continue;
          yield [start, end];
          reached = end;
        }
      }
      reached = limit;
    }
  }

  private spansOn(day: number): Interval[] {
    // Day 0 was a Thursday.
    return this.holidays.has(day) ? [] : this.week[(((day + 3) % 7) + 7) % 7]!;
  }
}
