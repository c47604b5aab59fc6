import * as z from "zod";
import { moment } from "@/lib/platform/input/fields";
import { parse } from "@/lib/platform/input/parse";
import { createMilestone } from "@/lib/tracker/milestones/create";
import { deleteMilestone, restoreMilestone } from "@/lib/tracker/milestones/delete";
import { sliceMilestoneEntries } from "@/lib/tracker/milestones/entries";
import { milestoneAt, sliceMilestonesAt } from "@/lib/tracker/milestones/history/at-time";
import { milestoneChanges, milestoneFilter, milestoneInput } from "@/lib/tracker/milestones/input";
import {
  type MilestoneWithProgress,
  getMilestoneWithProgress,
  sliceMilestones,
} from "@/lib/tracker/milestones/queries";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { getStoredProject } from "@/lib/tracker/projects/stored";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape, timesOf, timestamps } from "../shape";
import { timeInQuery } from "../time-in-query";
import { entryShape } from "./entry-shape";

export const progressFields = {
  progress: z
    .object({ open: z.int(), done: z.int(), cancelled: z.int() })
    .describe("Its tickets that you can see, by the category of their state."),
  estimates: z
    .object({ open: z.number(), done: z.number(), cancelled: z.number() })
    .describe("The sums of those tickets' estimates, in the project's `estimate_unit`."),
};

const pastQuery = z.object({
  at: moment()
    .optional()
    .describe("As it was at this time, with the tickets that you can see now."),
});

const milestoneShape = shape(
  "Milestone",
  "milestone",
  {
    id: z.int(),
    project_id: z.int(),
    name: z.string(),
    description: z.string(),
    start_on: z.iso.date().nullable(),
    due_on: z.iso.date().nullable(),
    closed: z.boolean(),
    closed_at: z.date().nullable(),
    ...progressFields,
    ...timestamps,
  },
  (milestone: MilestoneWithProgress) => ({
    id: milestone.id,
    project_id: milestone.projectId,
    name: milestone.name,
    description: milestone.description,
    start_on: milestone.startOn,
    due_on: milestone.dueOn,
    closed: milestone.closed,
    closed_at: milestone.closedAt,
    progress: milestone.progress.count,
    estimates: milestone.progress.estimate,
    ...timesOf(milestone),
  }),
);

export const milestoneRoutes: Route[] = [
  route("GET", "/api/v2/projects/:id/milestones", {
    summary: "List a project's milestones",
    description:
      "The open ones come first, by due day. Then the closed ones, the last closed first.",
    query: milestoneFilter.extend(pastQuery.shape),
    answer: page(milestoneShape),
    async handle({ actor, params, query, slice }) {
      const { id } = await getStoredProject(actor, params.id);
      const { at } = parse(pastQuery, { at: timeInQuery(query.at) });
      return at
        ? sliceMilestonesAt(actor, id, query, slice, at)
        : sliceMilestones(actor, id, query, slice);
    },
  }),
  route("POST", "/api/v2/projects/:id/milestones", {
    summary: "Create a milestone",
    body: milestoneInput,
    answer: created(milestoneShape, ({ id }) => `/api/v2/milestones/${id}`),
    handle: async ({ actor, params, body, once }) =>
      getMilestoneWithProgress(actor, (await once(createMilestone, [params.id, body])).id),
  }),
  route("GET", "/api/v2/milestones/:id", {
    summary: "Read a milestone",
    query: pastQuery,
    answer: one(milestoneShape),
    handle({ actor, params, query }) {
      const { at } = parse(pastQuery, { at: timeInQuery(query.at) });
      return at ? milestoneAt(actor, params.id, at) : getMilestoneWithProgress(actor, params.id);
    },
  }),
  route("PATCH", "/api/v2/milestones/:id", {
    summary: "Change, close or reopen a milestone",
    description:
      "Reverting the journal entry of a closing also brings back the tickets that it carried over.",
    body: milestoneChanges,
    answer: one(milestoneShape),
    handle: async ({ actor, params, body }) =>
      getMilestoneWithProgress(actor, (await updateMilestone(actor, params.id, body)).id),
  }),
  route("DELETE", "/api/v2/milestones/:id", {
    summary: "Move a milestone to the trash",
    description: "Its tickets have no milestone until it is restored.",
    answer: noContent,
    handle: ({ actor, params }) => deleteMilestone(actor, params.id),
  }),
  route("POST", "/api/v2/milestones/:id/restore", {
    summary: "Restore a deleted milestone",
    answer: one(milestoneShape),
    handle: async ({ actor, params, once }) =>
      getMilestoneWithProgress(actor, (await once(restoreMilestone, [params.id])).id),
  }),
  route("GET", "/api/v2/milestones/:id/journal", {
    summary: "List a milestone's own history, oldest first",
    answer: page(entryShape),
    handle: ({ actor, params, slice }) => sliceMilestoneEntries(actor, params.id, slice),
  }),
];
