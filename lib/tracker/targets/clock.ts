import type { DeskTargets, Side, TargetStatus, Ticket } from "@/db/schema";
import type { WorkingHours } from "@/lib/platform/time/working-hours";

type Priority = Ticket["priority"];

/** What a request's clock depends on at a moment. */
export interface Standing {
  lastWord: Side;
  closed: boolean;
  trashed: boolean;
  priority: Priority;
}

/** A public comment sets `lastWord`, even if the same side had it before. Times are in milliseconds. */
export type PublicEvent = { at: number } & Partial<Standing>;

export interface History {
  opened: { at: number } & Standing;
  /** In order of time. */
  events: PublicEvent[];
}

export type Targets = Pick<DeskTargets, "answerMinutes" | "closeMinutes">;

export interface TargetClock {
  /** The working time that it took, once it has happened. */
  took: number | null;
  status: TargetStatus | null;
  /** Set while it is running: when it passes, and from when on it is worth a warning. */
  running?: { dueAt: number; warnFrom: number };
}

export interface Clock {
  waitingFor: Side | null;
  waitingSince: number;
  answeredAt: number | null;
  closedAt: number | null;
  answer: TargetClock;
  close: TargetClock;
}

/** A time in which nothing changed. The last one has no end. */
type Period = Standing & { start: number; end: number };

const MINUTE = 60_000;

export const UNTIMED: TargetClock = { took: null, status: null };

/**
 * Works out a request's clock. The team's time counts while the ticket is open and the last public word
 * came from outside. Each target is that of the priority at the answer or the closing, or else of today's.
 */
export function clockOf(history: History, hours: WorkingHours, targets?: Targets): Clock {
  const periods = periodsOf(history);
  const [first, last] = [periods[0]!, periods.at(-1)!];
  const lastRun = (alike: (period: Period) => boolean): Period | undefined =>
    periods[periods.findLastIndex((period) => !alike(period)) + 1];
  const closing = lastRun(({ closed }) => closed);
  const answerIndex = history.events.findIndex(({ lastWord }) => lastWord === "team") + 1;
  const answering = answerIndex > 0 ? periods[answerIndex] : undefined;

  const measure = (
    counted: Period[],
    minutes: Targets["answerMinutes"] | undefined,
    end?: Period,
  ) =>
    targetClock(counted.filter(counts), hours, minutes?.[(end ?? closing ?? last).priority], !!end);
  const answer = measure(
    periods.slice(0, answerIndex || undefined),
    targets?.answerMinutes,
    answering,
  );
  // A ticket that is closed without an answer, such as spam, has neither met its target nor missed it.
  if (closing && answer.status === "paused") answer.status = null;

  return {
    waitingFor:
      last.closed || last.trashed ? null : last.lastWord === "team" ? "requester" : "team",
    waitingSince: lastRun(({ lastWord }) => lastWord === last.lastWord)!.start,
    answeredAt: answering?.start ?? null,
    closedAt: closing?.start ?? null,
    // Of a ticket that was imported as closed, nobody knows for how long it was open.
    answer: counts(first) ? answer : UNTIMED,
    close: closing === first ? UNTIMED : measure(periods, targets?.closeMinutes, closing),
  };
}

function periodsOf({ opened: { at: start, ...standing }, events }: History): Period[] {
  const periods: Period[] = [{ ...standing, start, end: Infinity }];
  for (const { at, ...changes } of events) {
    const before = periods.at(-1)!;
    before.end = Math.max(at, before.start);
    periods.push({ ...before, ...changes, start: before.end, end: Infinity });
  }
  return periods;
}

function counts({ lastWord, closed, trashed }: Period): boolean {
  return lastWord === "requester" && !closed && !trashed;
}

function targetClock(
  counted: Period[],
  hours: WorkingHours,
  minutes: number | null | undefined,
  done: boolean,
): TargetClock {
  const took = done
    ? counted.reduce((sum, one) => sum + hours.between(one.start, one.end), 0)
    : null;
  if (!minutes) return { took, status: null };

  const dueAt = whenUsed(counted, hours, minutes * MINUTE);
  const end = counted.at(-1)?.end ?? -Infinity;
  if (end < Infinity) return { took, status: dueAt < end ? "missed" : done ? "met" : "paused" };
  const warnFrom = whenUsed(counted, hours, (minutes - noticeFor(minutes)) * MINUTE);
  return { took, status: "running", running: { dueAt, warnFrom } };
}

/** The first moment at which the periods have held this much working time. Infinity if they never do. */
function whenUsed(periods: Period[], hours: WorkingHours, duration: number): number {
  let left = duration;
  for (const { start, end } of periods) {
    const held = end === Infinity ? end : hours.between(start, end);
    if (held >= left) return hours.after(start, left);
    left -= held;
  }
  return Infinity;
}

/** The working minutes that are left at a warning: a quarter of the target, or more of a short one. */
function noticeFor(minutes: number): number {
  return Math.ceil(Math.max(minutes / 4, Math.min(minutes / 2, 15)));
}
