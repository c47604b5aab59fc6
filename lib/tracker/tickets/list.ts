import { eq, sql } from "drizzle-orm";
import { idList, inOrderOf, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type Ticket, projects, states, tickets } from "@/db/schema";
import { toId } from "@/lib/platform/input/ids";
import { type Count, PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { type Actor, projectVisibleTo, readFor } from "@/lib/core/permissions";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { type SearchRequest, compileSearch } from "@/lib/tracker/search/compile";
import { countLimit, countTabs, countUpTo } from "@/lib/tracker/search/counts";
import type { Tab } from "@/lib/tracker/search/edit";
import { type Match, explainMatches } from "@/lib/tracker/search/matches";
import type { Notice } from "@/lib/tracker/search/reading";
import { resultIds } from "@/lib/tracker/search/results";
import { LISTED_FIELDS, type ListedValues } from "@/lib/tracker/fields/built-in";
import { fieldColumns } from "@/lib/tracker/fields/columns";

const rowColumns = {
  id: tickets.id,
  projectId: tickets.projectId,
  oldKey: tickets.oldKey,
  createdAt: tickets.createdAt,
};

export interface TicketRow extends Pick<Ticket, keyof typeof rowColumns>, ListedValues {
  /** Null for a guest, to whom only this ticket is shared. */
  project: ProjectName | null;
  match?: Match;
}

export interface ListRequest extends SearchRequest {
  page?: unknown;
}

export interface TicketList {
  tickets: TicketRow[];
  paging: Paging;
  /** The tab that the query asks for, and what the rest of it finds under each. */
  tab: Tab;
  counts: Record<Tab, Count>;
  notices: Notice[];
}

/** One page of what a search finds. Throws `BadSearch`. */
export async function listTickets(
  actor: Actor,
  { page, ...request }: ListRequest,
): Promise<TicketList> {
  const search = await compileSearch(actor, request);
  const tab = search.tabs.current;
  const asked = toId(page) || 1;
  const offset = (asked - 1) * PAGE_SIZE;
  const [counts, found] = await Promise.all([
    countTabs(search),
    resultIds(search, offset, PAGE_SIZE + 1),
  ]);

  // Beyond where counting stopped, the page itself tells how far the list goes.
  let extent = counts[tab];
  let ids = found.slice(0, PAGE_SIZE);
  if (extent.more && ids.length === 0) extent = await countUpTo(search.where, offset);
  else if (extent.more && offset + ids.length > extent.count) {
    extent = { count: offset + ids.length, more: found.length > PAGE_SIZE };
  }
  const pages = { ...paging(asked, extent.count), more: extent.more };
  if (pages.page < asked) ids = await resultIds(search, pages.offset, PAGE_SIZE);

  const [rows, matchOf] = await Promise.all([
    ticketRows(actor, ids),
    explainMatches(ids, search.text),
  ]);
  return {
    tickets: rows.map((row) => ({ ...row, match: matchOf(row) })),
    paging: pages,
    tab,
    counts,
    notices: search.notices,
  };
}

/** The first few that a search finds and, if it is to be `counted`, how many there are. Throws `BadSearch`. */
export async function firstTickets(
  actor: Actor,
  { search: query, counted }: { search: string; counted: boolean },
  most: number,
): Promise<{ tickets: TicketRow[]; more: boolean; total?: Count }> {
  const search = await compileSearch(actor, { search: query });
  const [ids, total] = await Promise.all([
    resultIds(search, 0, most + 1),
    counted ? countUpTo(search.where, countLimit(search)) : undefined,
  ]);
  return { tickets: await ticketRows(actor, ids.slice(0, most)), more: ids.length > most, total };
}

/** For ids that a search has just found: the visibility rule is not asked again. */
export async function ticketRows(actor: Actor, ids: number[]): Promise<TicketRow[]> {
  if (ids.length === 0) return [];
  return inOrderOf(ids, await readRows(actor, { ids: idList(ids) }));
}

const readRows = readFor((viewer) =>
  db()
    .select({
      ...rowColumns,
      ...fieldColumns(LISTED_FIELDS),
      project: { id: projects.id, name: projects.name },
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(projects, sql`${projects.id} = ${tickets.projectId} and ${projectVisibleTo(viewer)}`)
    .where(isAmong(tickets.id, sql.placeholder("ids"))),
);
