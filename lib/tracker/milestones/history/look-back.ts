import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, milestones } from "@/db/schema";
import { day as dayInput } from "@/lib/platform/input/fields";
import { toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { CATEGORIES } from "@/lib/tracker/states/categories";
import { type Moment, type PastStates, pastStatesOf, stateAt } from "@/lib/tracker/states/past";
import { type StateSummary, projectStates } from "@/lib/tracker/states/queries";
import type { Progress } from "../progress";
import { milestonesAsAt } from "./as-it-was";
import { CHANGE_KINDS, type Amount, type Change, type ChangeKind, changesSince } from "./changes";
import { progressAt } from "./flows";
import { type Life, type Reader, chartSpan, endOf, lifeOf } from "./life";
import { type TicketThen, contentsAt, ticketsAt } from "./standing";

const CHANGES_PER_PAGE = 10;

/** `page` is that of the tickets. Each kind of change has a page of its own. */
export type LookBackQuery = Partial<Record<"day" | "page" | ChangeKind, unknown>>;

interface StateGroup extends Amount {
  state: StateSummary;
  /** Those on the page that was asked for. */
  tickets: TicketThen[];
}

interface ChangeGroup extends Amount {
  kind: ChangeKind;
  changes: Change[];
  paging: Paging;
}

export interface LookBack {
  life: Life;
  day: string;
  milestone: Milestone;
  progress: Progress;
  states: StateGroup[];
  paging: Paging;
  since: ChangeGroup[];
}

export interface NoLookBack {
  life: Life;
  /** Undefined if it is unreadable. */
  day?: string;
  problem: "unreadable" | "future" | "before" | "trashed";
}

/**
 * A milestone that the reader can see, as it stood at the end of a day in their zone, and what has changed
 * since. Without a day, it is the first day of the chart.
 */
export async function lookBack(
  reader: Reader,
  present: Milestone,
  query: LookBackQuery,
): Promise<LookBack | NoLookBack> {
  const [life, states, workflow] = await Promise.all([
    lifeOf(reader, present),
    pastStatesOf(present.projectId),
    projectStates(db(), present.projectId),
  ]);
  const day = dayInput().safeParse(query.day || chartSpan(present, life).first).data;
  if (!day) return { life, problem: "unreadable" };
  if (day > life.today) return { life, day, problem: "future" };
  if (day < life.firstDay) return { life, day, problem: "before" };

  const moment = endOf(day, life);
  const [[milestone], [contents], since] = await Promise.all([
    db()
      .with(milestonesAsAt(present.projectId, moment))
      .select()
      .from(milestones)
      .where(eq(milestones.id, present.id)),
    contentsAt(reader, [present.id], moment),
    changeGroups(reader, present.id, { moment, states }, query),
  ]);
  if (!milestone) return { life, day, problem: "trashed" };

  // A state that the project has since dropped comes first among those of its category.
  const place = ({ id }: StateSummary): number => workflow.findIndex((state) => state.id === id);
  const rank = ({ category }: StateSummary): number => CATEGORIES.indexOf(category);
  const groups = [...contents!]
    .map(([id, amount]) => ({ state: stateAt(states, id, moment), ...amount }))
    .toSorted(
      ({ state: a }, { state: b }) => rank(a) - rank(b) || place(a) - place(b) || a.id - b.id,
    );
  const page = paging(
    query.page,
    groups.reduce((total, { count }) => total + count, 0),
  );
  const tickets = await ticketsAt(reader, present.id, moment, {
    stateIds: groups.map(({ state }) => state.id),
    offset: page.offset,
    limit: PAGE_SIZE,
  });

  return {
    life,
    day,
    milestone,
    progress: progressAt(contents!, states, moment),
    states: groups.map((group) => ({
      ...group,
      tickets: tickets.filter(({ stateId }) => stateId === group.state.id),
    })),
    paging: page,
    since,
  };
}

/** A page past the end gives the last one, which takes a second query. */
async function changeGroups(
  reader: Reader,
  milestoneId: number,
  then: { moment: Moment; states: PastStates },
  pages: LookBackQuery,
): Promise<ChangeGroup[]> {
  const limit = CHANGES_PER_PAGE;
  const ranges = CHANGE_KINDS.map((kind) => ({
    kind,
    limit,
    offset: ((toId(pages[kind]) || 1) - 1) * limit,
  }));
  const { totals, lists } = await changesSince(reader, milestoneId, then, ranges);
  const groups = CHANGE_KINDS.map((kind, index) => ({
    kind,
    ...totals[kind],
    changes: lists[index]!,
    paging: paging(pages[kind], totals[kind].count, limit),
  }));
  if (groups.every((group, index) => group.paging.offset === ranges[index]!.offset)) return groups;
  const existing = groups.map((group) => [group.kind, group.paging.page]);
  return changeGroups(reader, milestoneId, then, Object.fromEntries(existing));
}
