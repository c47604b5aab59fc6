import { and, count, desc, eq, getTableColumns, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Milestone, milestones } from "@/db/schema";
import { type Actor, milestoneVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { parse } from "@/lib/platform/input/parse";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { cleanLine } from "@/lib/platform/text/clean";
import { milestoneFilter } from "./input";
import { type Progress, withProgress } from "./progress";

export type MilestoneWithProgress = Milestone & { progress: Progress };

export type MilestoneSummary = Omit<Milestone, "description" | "formerNames">;

const {
  description: _description,
  formerNames: _formerNames,
  ...SUMMARY
} = getTableColumns(milestones);

/** The open ones by due day, and then the closed ones, the last closed first. */
const IN_ORDER = [
  milestones.closed,
  desc(milestones.closedAt),
  milestones.dueOn,
  milestones.startOn,
  milestones.id,
];

export async function getMilestone(actor: Actor, milestoneId: Id): Promise<Milestone> {
  const [milestone] = await db()
    .select()
    .from(milestones)
    .where(and(eq(milestones.id, toId(milestoneId)), milestoneVisibleTo(actor)));
  if (!milestone) throw new NotFound("milestone");
  return milestone;
}

export async function getMilestoneWithProgress(
  actor: Actor,
  milestoneId: Id,
): Promise<MilestoneWithProgress> {
  return (await withProgress(actor, [await getMilestone(actor, milestoneId)]))[0]!;
}

/** All of a project's milestones, of which there are at most `MAX_MILESTONES`. */
export function milestonesOf(actor: Actor, projectId: number): Promise<MilestoneSummary[]> {
  return db()
    .select(SUMMARY)
    .from(milestones)
    .where(and(eq(milestones.projectId, projectId), milestoneVisibleTo(actor)))
    .orderBy(...IN_ORDER);
}

export interface MilestoneList {
  milestones: (MilestoneSummary & { progress: Progress })[];
  counts: Record<"open" | "closed", number>;
  paging: Paging;
}

/** One page of a project's open milestones, or of its closed ones. */
export async function listMilestones(
  actor: Actor,
  projectId: number,
  { closed, page }: { closed: boolean; page?: unknown },
): Promise<MilestoneList> {
  const all = await milestonesOf(actor, projectId);
  const chosen = all.filter((milestone) => milestone.closed === closed);
  const open = all.filter((milestone) => !milestone.closed).length;
  const pages = paging(page, chosen.length);
  return {
    milestones: await withProgress(actor, chosen.slice(pages.offset, pages.offset + PAGE_SIZE)),
    counts: { open, closed: all.length - open },
    paging: pages,
  };
}

export async function sliceMilestones(
  actor: Actor,
  projectId: number,
  query: unknown,
  slice: Slice,
): Promise<Sliced<MilestoneWithProgress>> {
  const sliced = await sliceMilestoneRows(actor, projectId, query, slice);
  return { ...sliced, rows: await withProgress(actor, sliced.rows) };
}

/** `source` may have another table stand in for `milestones`. */
export function sliceMilestoneRows(
  actor: Actor,
  projectId: number,
  query: unknown,
  slice: Slice,
  source: Pick<Database, "select"> = db(),
): Promise<Sliced<Milestone>> {
  const { closed } = parse(milestoneFilter, query);
  const where = and(
    eq(milestones.projectId, projectId),
    closed === undefined ? undefined : eq(milestones.closed, closed),
    milestoneVisibleTo(actor),
  );
  const ordered = source
    .select()
    .from(milestones)
    .where(where)
    .orderBy(...IN_ORDER);
  return readSlice(slice, ordered, async () => {
    const [found] = await source.select({ count: count() }).from(milestones).where(where);
    return found!.count;
  });
}

/** The first milestones of any project whose names have all these words, in any case. */
export async function findMilestones(
  actor: Actor,
  typed: string,
  limit: number,
): Promise<Pick<Milestone, "id" | "projectId" | "name">[]> {
  const words = cleanLine(typed);
  if (!words) return [];
  const hasAll = sql`not exists (select from string_to_table(lower(${words}), ' ') word
    where strpos(lower(${milestones.name}), word) = 0)`;
  return db()
    .select({ id: milestones.id, projectId: milestones.projectId, name: milestones.name })
    .from(milestones)
    .where(and(hasAll, milestoneVisibleTo(actor)))
    .orderBy(...IN_ORDER)
    .limit(limit);
}
