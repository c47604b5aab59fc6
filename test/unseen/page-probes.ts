import { db } from "@/db/client";
import { exportCsv } from "@/lib/channels/export/csv";
import { respondWithDownload } from "@/lib/channels/export/download";
import { exportJson } from "@/lib/channels/export/json";
import { countUnread, latestUnread, listInbox } from "@/lib/channels/notifications/inbox";
import { bulkChoices } from "@/lib/tracker/bulk/choices";
import { bulkMovePreview } from "@/lib/tracker/bulk/move-preview";
import { targetChoices } from "@/lib/tracker/bulk/targets";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { projectActivity } from "@/lib/tracker/history/entries";
import { ticketAt } from "@/lib/tracker/history/past";
import { getTimeline } from "@/lib/tracker/history/timeline";
import { projectOverview } from "@/lib/tracker/history/trend";
import { suggestMentions } from "@/lib/tracker/mentions/people";
import { listProjects } from "@/lib/tracker/projects/queries";
import { ORDERS } from "@/lib/tracker/search/orders";
import { quickFind } from "@/lib/tracker/search/quick";
import { similarTickets } from "@/lib/tracker/search/similar";
import { suggestFilters, suggestValues } from "@/lib/tracker/search/suggestions";
import { FILTERS } from "@/lib/tracker/search/syntax";
import { suggestTickets } from "@/lib/tracker/search/titles";
import { GROUPS } from "@/lib/tracker/search/view";
import { getBoard } from "@/lib/tracker/tickets/board";
import { cardFields } from "@/lib/tracker/tickets/card-fields";
import { listTickets } from "@/lib/tracker/tickets/list";
import { movePreview } from "@/lib/tracker/tickets/move-preview";
import { myWork } from "@/lib/tracker/tickets/my-work";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { formShape } from "@/lib/tracker/tickets/shape";
import { listTrash } from "@/lib/tracker/trash/queries";
import { TRASH_KINDS } from "@/lib/tracker/trash/sources";
import { watchersOf } from "@/lib/tracker/watchers/queries";
import { SECRET } from "./actions";
import { type Probe, each } from "./probe";
import type { Person, World } from "./world";

const SEARCHES = [
  ...Object.keys(ORDERS).map((order) => `sort:${order}`),
  ...[SECRET, `-${SECRET}`, `"printer's ${SECRET}"`, "printer", "log", "hunter"],
  ...[
    "has:files",
    "no:files",
    "has:time",
    "has:notes",
    "no:notes",
    "changed-by:Edith",
    "changed-by:Arno",
    "changed-by:Lena",
  ],
  ...["watcher:me", "updated:today", "updated:yesterday", "updated:<-2d", "is:closed"],
  ...["cost:5", "field.cost:>1", `risk:${SECRET}`, "no:memo", "has:owner", "sort:cost", "cots:5"],
  ...["is:blocked", "no:parent", "parent:1", "milestone:Summer", "no:milestone", "estimate:>3"],
  ...["is:waiting sort:waiting", "is:answered", "is:unanswered", "-is:late sort:target"],
  ...["requester:Olga", "requester:Carl", `requester:olga.1@${SECRET}.example`, "author:Remy"],
  ...["field.nothing:1", "sort:nothing", "no:nothing", "severity:high sort:severity"],
];

/** The queries behind the pages, their scripts and their downloads. `times` are in the history. */
export function pageProbes({ projects, tickets, planning }: World, times: Date[]): Probe[] {
  const text = async (download) => respondWithDownload(await download).text();
  const pasts = tickets.flatMap((id) => times.map((time) => ({ id, time })));
  const [projectId] = projects;

  return [
    ...each("ticket", [...tickets, ...planning.tickets], async (reader, id) => {
      const ticket = await getTicket(reader, id);
      return [{ ...ticket, rights: [...ticket.rights] }, await getTimeline(reader, ticket)];
    }),
    ...each("watchers", tickets, (reader, id) => watchersOf(reader, id)),
    ...each("unread", tickets, (reader, id) => latestUnread(reader, id)),
    ...each("past", pasts, (reader, { id, time }) => ticketAt(reader, id, { time })),
    ...each("list", SEARCHES, (reader, search) => listTickets(reader, { search })),
    ...each("group", [...GROUPS.keys(), "severity", "risk", "field.risk"], (reader, group) =>
      listTickets(reader, { group, search: "sort:updated" }),
    ),
    ...each("project", projects, (reader, id) => listTickets(reader, { projectId: id })),
    ...each("board", ["", "sort:updated", SECRET], (reader, search) =>
      getBoard(reader, { projectId, search }),
    ),
    ...each("activity", projects, allActivity),
    ...each("overview", ["", SECRET], (reader, search) =>
      projectOverview(reader, projectId, 30, search),
    ),
    ...each(
      "suggestions",
      [...Object.keys(FILTERS), "severity", "risk", "owner"],
      (reader, filter) => suggestValues(reader, { filter, typed: "", projectId }),
    ),
    ...each("typed", [SECRET, "printer"], async (reader, typed) => [
      await quickFind(reader, typed),
      await suggestTickets(reader, typed),
      await similarTickets(reader, typed),
    ]),
    ...each("trash", [...TRASH_KINDS], (reader, kind) => listTrash(reader, kind, 1)),
    ...each("catalog", [undefined, ...projects], (reader, id) => catalogOf(db(), reader, id)),
    ...each("JSON export", projects, async (reader, id) =>
      (await text(exportJson(reader, id))).replace(/"exported_at": ?"[^"]+"/, ""),
    ),
    ...each("CSV export", [undefined, projectId], (reader, id) =>
      text(exportCsv(reader, { projectId: id, search: "sort:updated" })),
    ),
    ["move", (reader) => movePreview(reader, tickets[0], projects[1])],
    ["bulk move", (reader) => bulkMovePreview(reader, [tickets[0]], projects[1])],
    ["tree", (reader) => listTickets(reader, { layout: "tree", search: "sort:updated" })],
    ["filters", (reader) => suggestFilters(reader, projectId)],
    ["columns", (reader) => listTickets(reader, { projectId, columns: "field.cost,severity" })],
    ["cards", (reader) => cardFields(reader, projectId, [])],
    ["form", (reader) => formShape(reader, projectId, () => true)],
    ["mentions", (reader) => suggestMentions(reader, { ticketId: tickets[0] }, "")],
    ["bulk bar", (reader) => bulkChoices(reader, projectId)],
    ["menus", (reader) => targetChoices(reader, tickets)],
    ["projects", (reader) => listProjects(reader, 1)],
    ["My work", (reader) => myWork(reader)],
    ["inbox", async (reader) => [await listInbox(reader), await countUnread(reader)]],
  ];
}

async function allActivity(reader: Person, projectId: number) {
  const pages = [await projectActivity(reader, projectId)];
  while (pages.at(-1).older)
    pages.push(await projectActivity(reader, projectId, pages.at(-1).older));
  return pages;
}
