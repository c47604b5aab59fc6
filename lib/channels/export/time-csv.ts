import { type SQL, and, sql } from "drizzle-orm";
import { timeEntries } from "@/db/schema";
import { type Actor, requireRight } from "@/lib/core/permissions";
import { addDays } from "@/lib/platform/time/days";
import { getProject } from "@/lib/tracker/projects/queries";
import { weekName } from "@/lib/tracker/time/days";
import { GROUPINGS, type GroupingName } from "@/lib/tracker/time/groupings";
import { type ShownTime, readTime } from "@/lib/tracker/time/queries";
import {
  type ReportRequest,
  type SummedRow,
  groupingOf,
  selectForReport,
  sumTime,
} from "@/lib/tracker/time/report";
import { csvLine } from "./csv";
import { type Download, fileName } from "./download";
import type { Cell } from "./fields";

type Columns<Row> = Record<string, (row: Row) => Cell>;

const BATCH_SIZE = 2000;

/** Minutes are exact. Hours are rounded to two decimals, so they may not add up to the total. */
const AMOUNTS: Columns<{ minutes: number }> = {
  Minutes: ({ minutes }) => minutes,
  Hours: ({ minutes }) => Math.round(minutes / 0.6) / 100,
};

const ENTRY_COLUMNS: Columns<ShownTime> = {
  Day: ({ spentOn }) => spentOn,
  Week: ({ spentOn }) => weekName(spentOn),
  Person: ({ user }) => user?.name,
  Project: ({ ticket }) => ticket.project,
  Ticket: ({ ticket }) => ticket.id,
  Title: ({ ticket }) => ticket.title,
  Milestone: ({ milestone }) => milestone?.name,
  ...AMOUNTS,
  Note: ({ note }) => note,
};

/** A time report's sums, or its entries. Any refusal is thrown before anything is written. */
export async function exportTime(
  actor: Actor,
  projectId: number | undefined,
  request: ReportRequest,
  what: "summary" | "entries",
  batchSize = BATCH_SIZE,
): Promise<Download> {
  const project = projectId === undefined ? undefined : await getProject(actor, projectId);
  if (project) requireRight(project.rights, "view internal");
  const { where } = await selectForReport(actor, projectId, request);
  const by = groupingOf(request);
  const name = `time ${what === "entries" ? what : `by ${by}`} ${project?.name ?? ""}`;
  const text =
    what === "entries"
      ? csv<ShownTime>(ENTRY_COLUMNS, (_, last) =>
          readTime(actor, and(where, last && before(last))!, { offset: 0, limit: batchSize }),
        )
      : csv(summaryColumns(by), (offset) => sumTime(by, where, { offset, limit: batchSize }));
  return { name: fileName({ name }, "csv"), type: "text/csv; charset=utf-8", text };
}

function summaryColumns(by: GroupingName): Columns<SummedRow> {
  const columns: Columns<SummedRow> = { [GROUPINGS[by].label]: ({ name }) => name };
  if (by === "ticket" || by === "milestone") columns.Project = ({ project }) => project;
  if (by === "week") {
    columns.From = ({ key }) => key;
    columns.To = ({ key }) => addDays(key, 6);
  }
  return { ...columns, Entries: ({ entries }) => entries, ...AMOUNTS };
}

function before({ spentOn, id }: ShownTime): SQL {
  return sql`(${timeEntries.spentOn}, ${timeEntries.id}) < (${spentOn}::date, ${id}::integer)`;
}

async function* csv<Row>(
  columns: Columns<Row>,
  next: (written: number, last?: Row) => Promise<Row[]>,
): AsyncGenerator<string> {
  // Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
  yield `\ufeff${csvLine(Object.keys(columns))}`;
  const cells = Object.values(columns);
  let written = 0;
  for (let rows = await next(0); rows.length > 0; rows = await next(written, rows.at(-1))) {
    yield rows.map((row) => csvLine(cells.map((cell) => cell(row)))).join("");
    written += rows.length;
  }
}
