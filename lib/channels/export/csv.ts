import type { Actor } from "@/lib/core/permissions";
import { guardFormula } from "@/lib/platform/text/formula";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { getProject } from "@/lib/tracker/projects/queries";
import { type SearchRequest, compileSearch } from "@/lib/tracker/search/compile";
import { customColumns } from "./custom-columns";
import { deskUse, requesterColumns } from "./desk";
import { type Download, fileName } from "./download";
import { type Cell, csvColumns, inReleasedOrder } from "./fields";
import { planningOf, planningUse } from "./planning";
import { planningColumns } from "./planning-formats";
import { type ExportedTicket, ticketBatches } from "./rows";

const RELEASED_ORDER = [
  "Number",
  "Old key",
  "Project",
  "Title",
  "State",
  "Closed",
  "Priority",
  "Tags",
  "Assignee",
  "Assignee email",
  "Author",
  "Author email",
  "Due date",
  "Confidential",
  "Created",
  "Updated",
  "Imported by",
  "Description",
];

const BATCH_SIZE = 500;

/** Exports a search's results in their order. Throws `BadSearch` before anything is written. */
export async function exportCsv(actor: Actor, request: SearchRequest): Promise<Download> {
  const { projectId } = request;
  const project = projectId === undefined ? undefined : await getProject(actor, projectId);
  const search = await compileSearch(actor, request);
  const requester = requesterColumns(await deskUse(actor, search.where, project?.id));
  const columns = [
    ...Object.entries(columnsFor(actor)),
    ...(await customColumns(actor, search, project?.id)),
  ];
  const use = await planningUse(actor, search.where, project?.id);
  const planned = planningColumns(use);

  async function* text(): AsyncGenerator<string> {
    // Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    yield `\ufeff${csvLine([...columns, ...planned, ...requester].map(([name]) => name))}`;
    for await (const rows of ticketBatches(actor, search, BATCH_SIZE)) {
      const ids = rows.map(({ id }) => id);
      const plans = await planningOf(actor, use, ids);
      const lines = rows.map((row) => {
        const plan = plans.get(row.id);
        return csvLine([
          ...columns.map(([, value]) => value(row)),
          ...planned.map(([, value]) => plan && value(plan)),
          ...requester.map(([, value]) => value(row)),
        ]);
      });
      yield lines.join("");
    }
  }
  return { name: fileName(project, "csv"), type: "text/csv; charset=utf-8", text: text() };
}

/** Only admins get the columns with accounts' addresses. */
function columnsFor({ admin }: Actor): Record<string, (ticket: ExportedTicket) => Cell> {
  const fields = TICKET_FIELDS.flatMap((field) =>
    Object.entries(csvColumns(field, { withEmail: admin })),
  );
  return inReleasedOrder<(ticket: ExportedTicket) => Cell>(RELEASED_ORDER, {
    Number: ({ id }) => id,
    "Old key": ({ oldKey }) => oldKey,
    Project: ({ project }) => project,
    Author: ({ author }) => author?.name,
    ...(admin && { "Author email": ({ author }) => author?.email }),
    Created: ({ createdAt }) => createdAt.toISOString(),
    Updated: ({ updatedAt }) => updatedAt.toISOString(),
    "Imported by": ({ imported }) => imported && (imported.by?.name ?? "Ticketee"),
    ...Object.fromEntries(fields),
  });
}

/**
 * Formats one row. CSV libraries guard against a formula only at a cell's start, but a spreadsheet
 * may split a cell at ";" or a tab. A number needs no guard, and must keep its sign.
 */
export function csvLine(values: Cell[]): string {
  const cells = values.map((value) =>
    typeof value === "number" ? String(value) : guardFormula(value ?? ""),
  );
  const quoted = (cell: string): string =>
    /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return `${cells.map(quoted).join(",")}\r\n`;
}
