import { and, between, desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets, timeEntries } from "@/db/schema";
import { type Actor, TIME_RULE } from "@/lib/core/permissions";
import { addDays, mondayOf } from "@/lib/platform/time/days";
import { takesTimeFrom } from "./columns";
import { type ShownTime, type TimedTicket, ofItsTicket, readTime, timedTicket } from "./queries";

const MAX_WEEK_ENTRIES = 300;
const MAX_TICKETS = 100;

export interface WeekRow {
  ticket: TimedTicket;
  /** False once the ticket's project has stopped tracking time. */
  takesTime: boolean;
  /** The minutes of each day, Monday first. */
  minutes: number[];
}

export interface Week {
  days: { day: string; minutes: number; entries: ShownTime[] }[];
  /** The tickets with time in this week, and those of the week before, to carry on with. */
  rows: WeekRow[];
  /** Whether rows or entries were left out. The days' totals still count them. */
  more: boolean;
}

/** The actor's own time in the week of a day, across projects. */
export async function ownWeek(actor: Actor, anyDay: string): Promise<Week> {
  const days = Array.from({ length: 7 }, (_, index) => addDays(mondayOf(anyDay), index));
  const [monday, sunday] = [days[0]!, days[6]!];
  const { spentOn, minutes, userId } = timeEntries;
  const own = and(eq(userId, actor.id ?? 0), TIME_RULE.visibleTo(actor));
  const inWeek = and(own, between(spentOn, monday, sunday))!;
  const sums = days.map(
    (day) => sql`coalesce(sum(${minutes}) filter (where ${spentOn} = ${day}), 0)`,
  );
  const byDay = sql<number[]>`json_build_array(${sql.join(sums, sql`, `)})`;
  const isCurrent = sql`max(${spentOn}) >= ${monday}`;

  const [[totals], rows, entries] = await Promise.all([
    db().select({ byDay }).from(timeEntries).innerJoin(tickets, ofItsTicket).where(inWeek),
    db()
      .select({ ticket: timedTicket, takesTime: takesTimeFrom(actor), minutes: byDay })
      .from(timeEntries)
      .innerJoin(tickets, ofItsTicket)
      .where(and(own, between(spentOn, addDays(monday, -7), sunday)))
      .groupBy(tickets.id)
      .having(sql`${isCurrent} or ${takesTimeFrom(actor)}`)
      .orderBy(desc(isCurrent), tickets.projectId, tickets.id)
      .limit(MAX_TICKETS + 1),
    readTime(actor, inWeek, { offset: 0, limit: MAX_WEEK_ENTRIES + 1 }),
  ]);
  const listed = entries.slice(0, MAX_WEEK_ENTRIES).toReversed();
  return {
    days: days.map((day, index) => ({
      day,
      minutes: totals!.byDay[index]!,
      entries: listed.filter((entry) => entry.spentOn === day),
    })),
    // A row keeps its place when it gets its first time of the week.
    rows: rows
      .slice(0, MAX_TICKETS)
      .toSorted(({ ticket: a }, { ticket: b }) => a.projectId - b.projectId || a.id - b.id),
    more: entries.length > MAX_WEEK_ENTRIES || Boolean(rows[MAX_TICKETS]?.minutes.some(Boolean)),
  };
}
