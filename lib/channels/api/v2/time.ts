import * as z from "zod";
import { deleteTime } from "@/lib/tracker/time/delete";
import { timeFilter } from "@/lib/tracker/time/filter";
import { timeChanges, timeInput } from "@/lib/tracker/time/input";
import { logTime } from "@/lib/tracker/time/log";
import { type ShownTime, getTime, sliceTime } from "@/lib/tracker/time/queries";
import { restoreTime } from "@/lib/tracker/time/restore";
import { updateTime } from "@/lib/tracker/time/update";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { person, shape, timesOf, timestamps } from "../shape";

const timeShape = shape(
  "TimeEntry",
  "time_entry",
  {
    id: z.int(),
    ticket_id: z.int(),
    project_id: z.int(),
    minutes: z.int(),
    spent_on: z.iso.date(),
    note: z.string(),
    user: person,
    ...timestamps,
  },
  (entry: ShownTime) => ({
    id: entry.id,
    ticket_id: entry.ticket.id,
    project_id: entry.ticket.projectId,
    minutes: entry.minutes,
    spent_on: entry.spentOn,
    note: entry.note,
    user: entry.user,
    ...timesOf(entry),
  }),
);

const OWN_OR_ADMIN = "For the person whose time it is, and for project admins.";

export const timeRoutes: Route[] = [
  route("GET", "/api/v2/tickets/:id/time", {
    summary: "List a ticket's time, the latest day first",
    description: "Needs `view internal`.",
    query: timeFilter.omit({ ticketId: true, search: true }),
    answer: page(timeShape),
    handle: ({ actor, params, query, slice }) =>
      sliceTime(actor, { ticketId: params.id }, query, slice),
  }),
  route("POST", "/api/v2/tickets/:id/time", {
    summary: "Log your own time on a ticket",
    description:
      "Needs `view internal`, and a project with `tracks_time`. Give `minutes`, or a `duration` such as `1h 30m`. `spent_on` is by default today, in your time zone.",
    body: timeInput,
    answer: created(timeShape, ({ id }) => `/api/v2/time/${id}`),
    handle: async ({ actor, params, body, once }) =>
      getTime(actor, (await once(logTime, [params.id, body])).id),
  }),
  route("GET", "/api/v2/projects/:id/time", {
    summary: "List a project's time, the latest day first",
    description: "Needs `view internal`.",
    query: timeFilter,
    answer: page(timeShape),
    handle: ({ actor, params, query, slice }) =>
      sliceTime(actor, { projectId: params.id }, query, slice),
  }),
  route("GET", "/api/v2/time", {
    summary: "List the time in all projects in which you hold `view internal`",
    query: timeFilter,
    answer: page(timeShape),
    handle: ({ actor, query, slice }) => sliceTime(actor, {}, query, slice),
  }),
  route("GET", "/api/v2/time/:id", {
    summary: "Read a time entry",
    answer: one(timeShape),
    handle: ({ actor, params }) => getTime(actor, params.id),
  }),
  route("PATCH", "/api/v2/time/:id", {
    summary: "Correct a time entry",
    description: OWN_OR_ADMIN,
    body: timeChanges,
    answer: one(timeShape),
    handle: async ({ actor, params, body }) =>
      getTime(actor, (await updateTime(actor, params.id, body)).id),
  }),
  route("DELETE", "/api/v2/time/:id", {
    summary: "Delete a time entry",
    description: OWN_OR_ADMIN,
    answer: noContent,
    handle: ({ actor, params }) => deleteTime(actor, params.id),
  }),
  route("POST", "/api/v2/time/:id/restore", {
    summary: "Restore a deleted time entry",
    description: OWN_OR_ADMIN,
    answer: one(timeShape),
    handle: async ({ actor, params, once }) =>
      getTime(actor, (await once(restoreTime, [params.id])).id),
  }),
];
