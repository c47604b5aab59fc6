import { eq, sql } from "drizzle-orm";
import { idList, inOrderOf, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type Ticket, fields, projects, states, tickets } from "@/db/schema";
import {
  type Actor,
  lastChange,
  projectVisibleTo,
  statementForViewer,
} from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { type Count, PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { commentCount } from "@/lib/tracker/comments/count";
import { LISTED_FIELDS, type ListedValues } from "@/lib/tracker/fields/built-in";
import {
  estimateUnitColumn,
  fieldColumns,
  milestoneColumn,
  authorColumn,
  typeColumn,
} from "@/lib/tracker/fields/columns";
import { type LabelledValue, labelledValues } from "@/lib/tracker/fields/custom-values";
import type { EstimateUnit, Values } from "@/lib/tracker/fields/field";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { type ListView, foldedIn } from "@/lib/tracker/search/address";
import { type Search, type SearchRequest, compileSearch } from "@/lib/tracker/search/compile";
import { countLimit, countTabs, countUpTo } from "@/lib/tracker/search/counts";
import type { Tab } from "@/lib/tracker/search/edit";
import type { PageGroup } from "@/lib/tracker/search/groups/results";
import { type Match, explainMatches } from "@/lib/tracker/search/matches";
import type { Notice } from "@/lib/tracker/search/query-translator";
import { resultIds } from "@/lib/tracker/search/results";
import { addedColumns, checkView, keysInColumns } from "@/lib/tracker/search/view";
import { type GroupedPage, groupedPage } from "./grouped-page";
import type { Named } from "./imported";
import { MAY_HAVE_LINKS, type RowLinks, rowLinks } from "./row-links";
import { type Tree, treePage } from "./tree-page";

const rowColumns = {
  id: tickets.id,
  projectId: tickets.projectId,
  oldKey: tickets.oldKey,
  createdAt: tickets.createdAt,
};

export interface TicketRow
  extends Pick<Ticket, keyof typeof rowColumns | "updatedAt">, ListedValues, RowLinks {
  /** Null for a guest, to whom only this ticket is shared. */
  project: ProjectName | null;
  author: Named | null;
  type: Values["type"];
  milestone: Values["milestone"];
  estimate: Values["estimate"];
  estimateUnit: EstimateUnit | null;
  /** Of the custom fields among the list's columns. */
  values: LabelledValue[] | null;
  /** The comments that the reader may see, counted to just past `COUNT_LIMITS.comments`. */
  comments: number;
  match?: Match;
}

/** A `group`, a `layout` or a column that does not exist is ignored. */
export interface ListRequest extends SearchRequest, ListView {
  page?: unknown;
  /** The ids of the tickets that are folded in a tree, separated by commas. */
  folded?: unknown;
}

export interface TicketList {
  /** In order. A ticket comes once for each of its groups. */
  tickets: TicketRow[];
  groups?: PageGroup[];
  tree?: Tree;
  /** Whether the list is sorted or grouped by the last change. */
  byLastChange: boolean;
  byAddedFilter: boolean;
  paging: Paging;
  /**
   * The tab that the query selects. `counts` has the matches of the rest of the query under each
   * tab.
   */
  tab: Tab;
  counts: Record<Tab, Count>;
  notices: Notice[];
}

/** One page of what a search finds. Throws `BadSearch`. */
export async function listTickets(
  actor: Actor,
  { page, group, columns, layout, folded, ...request }: ListRequest,
): Promise<TicketList> {
  const search = await compileSearch(actor, request);
  const tab = search.tabs.current;
  const requestedPage = toId(page) || 1;
  const added = group || columns ? addedColumns(await search.scope.definitions()) : [];
  const { view } = checkView({ group, columns, layout }, added);
  const groupName = view.group;
  const counting = countTabs(search);
  const readPage = async (): Promise<Page> => {
    if (groupName) return groupedPage(search, groupName, (await counting)[tab], requestedPage);
    if (view.layout)
      return treePage(search, foldedIn(folded), (await counting)[tab], requestedPage);
    return plainPage(search, counting, requestedPage);
  };
  const [counts, { ids, summedGroups, ...arranged }] = await Promise.all([counting, readPage()]);

  const distinct = [...new Set(ids)];
  const [rows, matchOf] = await Promise.all([
    ticketRows(actor, distinct, keysInColumns(view.columns)),
    explainMatches(distinct, search.text, actor),
  ]);
  const byId = new Map(rows.map((row) => [row.id, { ...row, match: matchOf(row) }]));
  return {
    tickets: ids.flatMap((id) => byId.get(id) ?? []),
    ...arranged,
    ...(summedGroups && (await showsEstimates(search, rows)) && { groups: await summedGroups() }),
    byLastChange: search.byLastChange || groupName === "updated",
    byAddedFilter: search.byAddedFilter,
    tab,
    counts,
    notices: search.notices,
  };
}

type Page = Pick<GroupedPage, "ids" | "paging"> & Partial<GroupedPage> & { tree?: Tree };

/** Whether sums are worth a query. A ticket can have an estimate in a project that does not ask for them. */
export async function showsEstimates({ scope }: Search, rows: TicketRow[]): Promise<boolean> {
  return (
    rows.some(({ estimate }) => estimate !== null) || (await scope.definitions()).usesEstimates
  );
}

async function plainPage(
  search: Search,
  counting: Promise<Record<Tab, Count>>,
  requestedPage: number,
): Promise<{ ids: number[]; paging: Paging }> {
  const offset = (requestedPage - 1) * PAGE_SIZE;
  const [counts, found] = await Promise.all([counting, resultIds(search, offset, PAGE_SIZE + 1)]);

  // Counts stop at a limit. Past that limit, the page's own rows show how long the list is at
  // least. A page past the end looks for the end, but no further than twice the limit.
  let total = counts[search.tabs.current];
  let ids = found.slice(0, PAGE_SIZE);
  if (total.more && ids.length === 0) total = await countUpTo(search.where, 2 * countLimit(search));
  else if (total.more && offset + ids.length > total.count) {
    total = { count: offset + ids.length, more: found.length > PAGE_SIZE };
  }
  const pages = { ...paging(requestedPage, total.count), more: total.more };
  if (pages.page < requestedPage) ids = await resultIds(search, pages.offset, PAGE_SIZE);
  return { ids, paging: pages };
}

/** The first `limit` results of a search and, if `counted`, the total. Throws `BadSearch`. */
export async function firstTickets(
  actor: Actor,
  { search: query, counted }: { search: string; counted: boolean },
  limit: number,
): Promise<{ tickets: TicketRow[]; more: boolean; total?: Count; byLastChange: boolean }> {
  const search = await compileSearch(actor, { search: query });
  const [ids, total] = await Promise.all([
    resultIds(search, 0, limit + 1),
    counted ? countUpTo(search.where, countLimit(search)) : undefined,
  ]);
  return {
    tickets: await ticketRows(actor, ids.slice(0, limit)),
    more: ids.length > limit,
    total,
    byLastChange: search.byLastChange,
  };
}

/**
 * Reads the rows for ids that a search has just found. It does not check visibility again. They have
 * the values of the custom fields with these `keys`, or else of the listed ones.
 */
export async function ticketRows(
  actor: Actor,
  ids: number[],
  keys?: string[],
): Promise<TicketRow[]> {
  if (ids.length === 0) return [];
  const rows = await readRows(actor, { ids: idList(ids), keys: keys?.join() ?? null });
  const links = await rowLinks(
    actor,
    rows.flatMap(({ id, mayHaveLinks }) => (mayHaveLinks ? id : [])),
  );
  return inOrderOf(
    ids,
    rows.map(({ mayHaveLinks: _, ...row }) => ({ ...row, ...links.get(row.id) })),
  );
}

const AMONG_COLUMNS = sql`coalesce(
  ${fields.key} = any(string_to_array(${sql.placeholder("keys")}::text, ',')), ${fields.listed})`;

const readRows = statementForViewer((viewer) =>
  db()
    .select({
      ...rowColumns,
      updatedAt: lastChange(viewer),
      ...fieldColumns(LISTED_FIELDS),
      author: authorColumn(),
      type: typeColumn,
      milestone: milestoneColumn,
      estimate: tickets.estimate,
      estimateUnit: estimateUnitColumn,
      mayHaveLinks: MAY_HAVE_LINKS,
      values: labelledValues(viewer, AMONG_COLUMNS),
      comments: commentCount(viewer),
      project: { id: projects.id, name: projects.name },
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(projects, sql`${projects.id} = ${tickets.projectId} and ${projectVisibleTo(viewer)}`)
    .where(isAmong(tickets.id, sql.placeholder("ids"))),
);
