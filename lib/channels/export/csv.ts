import type { Actor } from "@/lib/core/permissions";
import { getProject } from "@/lib/tracker/projects/queries";
import { type SearchRequest, compileSearch } from "@/lib/tracker/search/compile";
import { guardFormula } from "@/lib/platform/text/formula";
import { humanize } from "@/lib/platform/text/humanize";
import { type Download, fileName } from "./download";
import { type ExportedTicket, ticketBatches } from "./rows";

const COLUMNS: Record<string, (row: ExportedTicket) => string | number | null | undefined> = {
  Number: ({ ticket }) => ticket.id,
  "Old key": ({ ticket }) => ticket.oldKey,
  Project: ({ project }) => project,
  Title: ({ ticket }) => ticket.title,
  State: ({ state }) => state.name,
  Closed: ({ state }) => (state.closed ? "Yes" : "No"),
  Priority: ({ ticket }) => humanize(ticket.priority),
  Tags: ({ tags }) => tags.map(({ name }) => name).join(", "),
  Assignee: ({ assignee }) => assignee?.name,
  "Assignee email": ({ assignee }) => assignee?.email,
  Author: ({ author }) => author?.name,
  "Author email": ({ author }) => author?.email,
  "Due date": ({ ticket }) => ticket.dueOn,
  Confidential: ({ ticket }) => (ticket.confidential ? "Yes" : "No"),
  Created: ({ ticket }) => ticket.createdAt.toISOString(),
  Updated: ({ ticket }) => ticket.updatedAt.toISOString(),
  "Imported by": ({ imported }) => imported && (imported.by?.name ?? "Ticketee"),
  Description: ({ ticket }) => ticket.description,
};

const TICKETS_AT_ONCE = 500;

/** What a search finds, in its order. Throws `BadSearch` before anything is written. */
export async function exportCsv(actor: Actor, request: SearchRequest): Promise<Download> {
  const { projectId } = request;
  const project = projectId === undefined ? undefined : await getProject(actor, projectId);
  const search = await compileSearch(actor, request);
  const columns = Object.entries(COLUMNS).filter(([name]) => actor.admin || !/email/.test(name));

  async function* text(): AsyncGenerator<string> {
    // Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    yield `\ufeff${csvLine(columns.map(([name]) => name))}`;
    for await (const rows of ticketBatches(actor, search, TICKETS_AT_ONCE)) {
      yield rows.map((row) => csvLine(columns.map(([, value]) => value(row)))).join("");
    }
  }
  return { name: fileName(project, "csv"), type: "text/csv; charset=utf-8", text: text() };
}

/** Not a library's: they guard only a cell's start, and a spreadsheet may split it at ";" or a tab. */
export function csvLine(values: (string | number | null | undefined)[]): string {
  const cells = values.map((value) => guardFormula(String(value ?? "")));
  const quoted = (cell: string): string =>
    /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return `${cells.map(quoted).join(",")}\r\n`;
}
