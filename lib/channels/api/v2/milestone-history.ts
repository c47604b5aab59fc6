import * as z from "zod";
import { timeZoneOf } from "@/lib/accounts/users/time-zone";
import { moment } from "@/lib/platform/input/fields";
import { parse } from "@/lib/platform/input/parse";
import { isTimeZone } from "@/lib/platform/time/zones";
import { type BurnUp, MAX_POINTS, burnUp } from "@/lib/tracker/milestones/history/burn-up";
import {
  CAUSES,
  CHANGE_KINDS,
  type Change,
  type Changes,
  type Range,
  changesSince,
} from "@/lib/tracker/milestones/history/changes";
import { getMilestone } from "@/lib/tracker/milestones/queries";
import { pastStatesOf } from "@/lib/tracker/states/past";
import { one, page } from "../answers";
import { type Call, type Route, route } from "../route";
import { shape, writer } from "../shape";
import { timeInQuery } from "../time-in-query";
import { progressFields } from "./milestones";

const chartQuery = z.object({
  timeZone: z
    .string()
    .refine(isTimeZone, "is not a time zone")
    .optional()
    .describe("Where the days end, such as `Europe/Berlin`. By default your profile's, or UTC."),
});
const sinceQuery = z.object({
  since: moment().optional().describe("By default, since before the milestone had any ticket."),
});
const changesQuery = sinceQuery.extend({ kind: z.enum(CHANGE_KINDS).optional() });

const chartShape = shape(
  "Burnup",
  "burnup",
  {
    time_zone: z.string(),
    points: z.array(z.object({ day: z.iso.date(), ...progressFields })),
  },
  ({ life, points }: BurnUp) => ({
    time_zone: life.zone,
    points: points.map(({ day, count, estimate }) => ({
      day,
      progress: count,
      estimates: estimate,
    })),
  }),
);

const changeShape = shape(
  "MilestoneChange",
  "change",
  {
    kind: z.enum(CHANGE_KINDS),
    ticket: z.object({ id: z.int(), title: z.string() }),
    user: writer,
    at: z.date(),
    cause: z
      .enum(CAUSES)
      .nullable()
      .describe(
        "Null for a plain edit. `returned`: it changed while out of the milestone, and `user` brought it back. `recategorized`: its state got another category.",
      ),
    old_estimate: z.number().nullable().describe("At `since`, or when it was added."),
    new_estimate: z.number().nullable().describe("Now, or when it was dropped."),
    other_milestone_id: z.int().nullable().describe("Where it came from, or went to."),
  },
  (change: Change) => ({
    kind: change.kind,
    ticket: { id: change.ticket.id, title: change.ticket.title },
    user: change.by,
    at: change.at,
    cause: change.cause,
    old_estimate: change.oldEstimate,
    new_estimate: change.newEstimate,
    other_milestone_id: change.otherMilestone?.id ?? null,
  }),
);

const total = z.object({ count: z.int(), estimate: z.number() });
const totalsShape = shape(
  "MilestoneChangeTotals",
  "totals",
  {
    added: total,
    dropped: total,
    finished: total,
    reopened: total,
    cancelled: total,
    reestimated: total.describe("Its `estimate` is the difference that they made."),
  },
  ({ totals }: Changes) => totals,
);

export const milestoneHistoryRoutes: Route[] = [
  route("GET", "/api/v2/milestones/:id/burnup", {
    summary: "Read a milestone's burn-up chart",
    description: `Its progress at the end of each day, or of ${MAX_POINTS} evenly spaced days at most. A closed milestone's last point is its closing.`,
    query: chartQuery,
    answer: one(chartShape),
    async handle({ actor, params, query }) {
      const milestone = await getMilestone(actor, params.id);
      const timeZone = parse(chartQuery, query).timeZone ?? (await timeZoneOf(actor));
      return burnUp({ ...actor, timeZone }, milestone);
    },
  }),
  route("GET", "/api/v2/milestones/:id/changes", {
    summary: "List what has changed in a milestone since a time, newest first",
    description:
      "A ticket has at most one change of each kind. What was changed and changed back is left out.",
    query: changesQuery,
    answer: page(changeShape),
    async handle(call) {
      const { offset, limit } = call.slice;
      const { totals, lists, kind } = await readChanges(call, { offset, limit });
      const count = (kind ? [kind] : [...CHANGE_KINDS]).reduce(
        (sum, it) => sum + totals[it].count,
        0,
      );
      return { rows: lists[0]!, total: count, more: offset + limit < count };
    },
  }),
  route("GET", "/api/v2/milestones/:id/changes/totals", {
    summary: "Sum up what has changed in a milestone since a time",
    query: sinceQuery,
    answer: one(totalsShape),
    handle: (call) => readChanges(call, { offset: 0, limit: 0 }),
  }),
];

async function readChanges(
  { actor, params, query }: Call<"id">,
  range: Range,
): Promise<Changes & Pick<Range, "kind">> {
  const { id, projectId } = await getMilestone(actor, params.id);
  const { since = new Date(0), kind } = parse(changesQuery, {
    ...query,
    since: timeInQuery(query.since),
  });
  const then = { moment: { time: since }, states: await pastStatesOf(projectId) };
  return { kind, ...(await changesSince(actor, id, then, [{ ...range, kind }])) };
}
