import { type SQL, and, eq, sql } from "drizzle-orm";
import { idList } from "@/db/among";
import { type Database, db } from "@/db/client";
import { projects, states, ticketRelations, tickets } from "@/db/schema";
import { type Actor, statementForViewer, ticketVisibleTo } from "@/lib/core/permissions";
import { type Id, toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { personColumn } from "@/lib/tracker/fields/columns";
import type { Values } from "@/lib/tracker/fields/field";
import { type ChildCounts, childCounts, hasOpenBlocker } from "./columns";
import { descendantsOf, isOpenBelow } from "./descendants";
import { type LinkedTicket, linkedColumns } from "./linked";

type Unit = typeof projects.$inferSelect.estimateUnit;

export interface Child extends LinkedTicket {
  assignee: Values["person"];
  estimate: number | null;
  estimateUnit: Unit;
  /** Its own children. */
  children: ChildCounts;
  blocked: boolean;
}

export interface Children {
  /** One page, in the order in which they became children. */
  children: Child[];
  paging: Paging;
  /** Of all direct children. */
  progress: { open: number; done: number; cancelled: number };
  /** Of all descendants but the cancelled, for each unit in which any has an estimate. */
  estimates: { unit: Unit; total: number; open: number }[];
  /** What `openChildCount` gives. */
  openBelow: number;
}

/** Takes two queries, or one if there are no children. A hidden ticket reads as having none. */
export async function childrenOf(
  actor: Actor,
  ticketId: Id,
  { page }: { page?: unknown } = {},
): Promise<Children> {
  const id = toId(ticketId);
  const sums = await readSums(actor, { ids: idList([id]) });
  const inCategory = (...categories: string[]): number =>
    total(sums.filter(({ category }) => categories.includes(category)).map((sum) => sum.direct));
  const progress = {
    open: inCategory("todo", "active"),
    done: inCategory("done"),
    cancelled: inCategory("cancelled"),
  };
  const pages = paging(page, total(Object.values(progress)));
  const children = pages.total > 0 ? await readChildren(actor, { id, offset: pages.offset }) : [];
  return {
    children,
    paging: pages,
    progress,
    estimates: estimatesIn(sums),
    openBelow: openIn(sums),
  };
}

/** How many open tickets the actor sees below these, on all levels: those that `closeChildren` tries. */
export async function openChildCount(
  actor: Actor,
  ticketIds: number[],
  database: Database = db(),
): Promise<number> {
  return database.$count(tickets, isOpenBelow(actor, ticketIds));
}

type Sums = Awaited<ReturnType<typeof readSums>>;

function openIn(sums: Sums): number {
  return total(sums.filter(({ closed }) => !closed).map(({ all }) => all));
}

function estimatesIn(sums: Sums): Children["estimates"] {
  const counted = sums.filter((sum) => sum.hundredths !== null && sum.category !== "cancelled");
  const add = (some: Sums): number => total(some.map(({ hundredths }) => hundredths!)) / 100;
  return [...new Set(counted.map(({ unit }) => unit))].sort().map((unit) => {
    const own = counted.filter((sum) => sum.unit === unit);
    return { unit, total: add(own), open: add(own.filter(({ closed }) => !closed)) };
  });
}

function total(numbers: number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

const PARENT = sql`${sql.placeholder("id")}::integer`;

const readSums = statementForViewer((viewer) =>
  db()
    .select({
      category: states.category,
      closed: states.closed,
      unit: projects.estimateUnit,
      all: sql<number>`count(*)::integer`,
      direct: sql<number>`(count(*) filter (where below.level = 1))::integer`,
      // Whole numbers add up exactly in JavaScript.
      hundredths: sql<number | null>`(sum(${tickets.estimate}) * 100)::float8`,
    })
    .from(tickets)
    .innerJoin(
      sql`${descendantsOf(viewer, sql.placeholder("ids"))} below`,
      sql`below.id = ${tickets.id}`,
    )
    .innerJoin(states, eq(states.id, tickets.stateId))
    .innerJoin(projects, eq(projects.id, tickets.projectId))
    .groupBy(states.category, states.closed, projects.estimateUnit),
);

const readChildren = statementForViewer((viewer) => {
  const { id, fromId, toId: parentId, kind } = ticketRelations;
  // The page is chosen first, so that its columns are not worked out for the rows that it skips.
  const page: SQL = sql`(select ${id}, ${fromId} from ${ticketRelations}
    join ${tickets} on ${tickets.id} = ${fromId}
    where ${and(eq(parentId, PARENT), eq(kind, "child_of"), ticketVisibleTo(viewer))}
    order by ${id} limit ${PAGE_SIZE} offset ${sql.placeholder("offset")})`;
  return db()
    .select({
      ...linkedColumns(viewer),
      assignee: personColumn({ key: "assignee" }),
      estimate: tickets.estimate,
      estimateUnit: projects.estimateUnit,
      children: childCounts(viewer),
      blocked: hasOpenBlocker(viewer),
    })
    .from(tickets)
    .innerJoin(sql`${page} page`, sql`page.from_id = ${tickets.id}`)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .innerJoin(projects, eq(projects.id, tickets.projectId))
    .orderBy(sql`page.id`);
});
