import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, journalEntries, journalLines } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { startOfDay, wallClock } from "@/lib/platform/time/zones";
import type { Moment } from "@/lib/tracker/states/past";

export type Reader = Actor & { timeZone?: string | null };

interface Closing extends Required<Moment> {
  day: string;
}

/** The days that a milestone's history covers, in the reader's zone. */
export interface Life {
  zone: string;
  /** The day on which it was created. */
  firstDay: string;
  today: string;
  /** Its last closing, if it is closed now. One that was created closed has none. */
  closing?: Closing;
}

export async function lifeOf(reader: Reader, milestone: Milestone): Promise<Life> {
  const zone = reader.timeZone ?? "UTC";
  const dayOf = (time: Date): string => wallClock(time, zone).slice(0, 10);
  const own = sql`entry.subject_type = 'milestone' and entry.subject_id = ${milestone.id}`;
  type Row = { entryId: number; time: string; action: string };
  const rows = await db().execute<Row>(sql`
    select entry.id::float8 as "entryId", to_json(entry.created_at) as time, action
    from ${journalEntries} entry
    where ${own} and (action = 'create' or exists (
      select from ${journalLines} where entry_id = entry.id and property = 'closed' and new = 'true'))
    order by action = 'create' desc, entry.id desc limit 2`);
  const created = rows.find(({ action }) => action === "create");
  const closed = milestone.closed ? rows.find(({ action }) => action !== "create") : undefined;
  const time = closed && new Date(closed.time);

  return {
    zone,
    firstDay: dayOf(created ? new Date(created.time) : milestone.createdAt),
    today: dayOf(new Date()),
    closing: time && { entryId: closed.entryId, time, day: dayOf(time) },
  };
}

/**
 * The moment at which a day ends. The day on which the milestone closed ends with the closing, so that it
 * still has the tickets that were then carried over.
 */
export function endOf(day: string, { zone, closing }: Life): Moment {
  if (day === closing?.day) return closing;
  return { time: new Date(startOfDay(day, zone, 1).getTime() - 1) };
}

/**
 * A chart runs from the start date, or from the milestone's creation if that is later or the start is still
 * to come, to today or to its closing.
 */
export function chartSpan(
  { startOn, closed }: Milestone,
  { firstDay, today, closing }: Life,
): { first: string; last: string } {
  const last = closing?.day ?? (closed ? firstDay : today);
  return { first: startOn && startOn > firstDay && startOn <= last ? startOn : firstDay, last };
}
