import { type SQL, and, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets, timeEntries } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import type { Slice } from "@/lib/platform/input/slice";
import { cleanText } from "@/lib/platform/text/clean";
import type { DayRange } from "./days";
import { type TimeSelection, selectTime } from "./filter";
import { GROUPINGS, GROUPING_NAMES, type GroupingName } from "./groupings";
import { type ShownTime, ofItsTicket, readTime } from "./queries";

/** A report's address. `by` is a grouping or "entries", and `row` the key of one of its rows. */
export interface ReportRequest extends DayRange {
  search?: string;
  by?: string;
  row?: string;
}

export type SummedRow = {
  key: string;
  name: string;
  /** The name of the ticket's or the milestone's project. */
  project: string | null;
  minutes: number;
  entries: number;
};

export interface Report extends Pick<TimeSelection, "notices"> {
  total: { minutes: number; entries: number };
  paging: Paging;
  /** A page of the sums, or only the chosen row. */
  rows: SummedRow[];
  /** A page of the entries, if those or one row were asked for. */
  entries?: ShownTime[];
}

export function groupingOf({ by }: ReportRequest): GroupingName {
  return GROUPING_NAMES.find((name) => name === by) ?? "person";
}

/** The entries that a report is about. */
export async function selectForReport(
  actor: Actor,
  projectId: number | undefined,
  request: ReportRequest,
): Promise<TimeSelection> {
  const { where, notices } = await selectTime(actor, projectId, request);
  const only = request.row
    ? GROUPINGS[groupingOf(request)].only(cleanText(request.row))
    : undefined;
  return { where: and(where, only)!, notices };
}

/** One page of a report. The number of queries does not depend on how much time there is. */
export async function timeReport(
  actor: Actor,
  projectId: number | undefined,
  request: ReportRequest,
  page?: unknown,
): Promise<Report> {
  const { where, notices } = await selectForReport(actor, projectId, request);
  const by = groupingOf(request);
  const [counted] = await db().execute<Record<"minutes" | "entries" | "rows", number>>(sql`
    select coalesce(sum(minutes), 0)::float8 as minutes, coalesce(sum(entries), 0)::integer as entries,
      count(*)::integer as rows from (${summed(by, where)}) summed`);
  const { rows: rowCount, ...total } = counted!;

  const listsEntries = request.by === "entries" || Boolean(request.row);
  const pages = paging(page, listsEntries ? total.entries : rowCount);
  const slice = { offset: pages.offset, limit: PAGE_SIZE };
  const report = { notices, total, paging: pages };
  if (!listsEntries) return { ...report, rows: await sumTime(by, where, slice) };
  const rows = request.row ? await sumTime(by, where, { offset: 0, limit: 1 }) : [];
  return { ...report, rows, entries: await readTime(actor, where, slice) };
}

/** Names are looked up only for the rows of the slice. */
export async function sumTime(by: GroupingName, where: SQL, slice: Slice): Promise<SummedRow[]> {
  const { names, order } = GROUPINGS[by];
  const rows = await db().execute<SummedRow>(sql`
    select summed.*, names.name, names.project
    from (${summed(by, where)} order by ${order} limit ${slice.limit} offset ${slice.offset}) summed,
      lateral (${names}) names
    order by ${order}`);
  return [...rows];
}

function summed(by: GroupingName, where: SQL): SQL {
  return sql`select ${GROUPINGS[by].key} as key, sum(${timeEntries.minutes})::float8 as minutes,
      count(*)::integer as entries
    from ${timeEntries} join ${tickets} on ${ofItsTicket} where ${where} group by 1`;
}
