import * as z from "zod";
import { weekOf } from "@/lib/platform/time/week";
import { minutesBy, targetsInput } from "@/lib/tracker/targets/input";
import { type ProjectTargets, getTargets } from "@/lib/tracker/targets/settings";
import { updateTargets } from "@/lib/tracker/targets/update";
import { one } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";

const spans = z.array(z.object({ from: z.string(), to: z.string() }));
const minutes = z.object(minutesBy(() => z.int().nullable()));

const targetsShape = shape(
  "Targets",
  "targets",
  {
    project_id: z.int(),
    time_zone: z.string(),
    hours: z
      .object(weekOf(() => spans))
      .describe("A span that does not end after its start ends on the next day."),
    holidays: z.array(z.iso.date()),
    answer_minutes: minutes.describe("The working time allowed for the first answer, by priority."),
    close_minutes: minutes.describe("The same for closing."),
  },
  ({ projectId, settings }: ProjectTargets) => ({
    project_id: projectId,
    time_zone: settings.timeZone,
    hours: settings.hours,
    holidays: settings.holidays,
    answer_minutes: settings.answerMinutes,
    close_minutes: settings.closeMinutes,
  }),
);

export const targetRoutes: Route[] = [
  route("GET", "/api/v2/projects/:id/desk/targets", {
    summary: "Read a help desk's working hours and response targets",
    description: "It needs `manage`. Until they are set, all time counts and there are no targets.",
    answer: one(targetsShape),
    handle: ({ actor, params }) => getTargets(actor, params.id),
  }),
  route("PATCH", "/api/v2/projects/:id/desk/targets", {
    summary: "Change a help desk's working hours and response targets",
    description: "It needs `manage`. The tickets' `targets` follow in the background.",
    body: targetsInput,
    answer: one(targetsShape),
    handle: async ({ actor, params, body }) =>
      getTargets(actor, (await updateTargets(actor, params.id, body)).id),
  }),
];
