import { respondWithDownload } from "@/lib/channels/export/download";
import { exportTime } from "@/lib/channels/export/time-csv";
import { backlinksOf } from "@/lib/tracker/backlinks/page";
import { lastClosing } from "@/lib/tracker/milestones/closing";
import { contentsOf } from "@/lib/tracker/milestones/contents";
import { burnUp } from "@/lib/tracker/milestones/history/burn-up";
import { lookBack } from "@/lib/tracker/milestones/history/look-back";
import { getMilestone, listMilestones } from "@/lib/tracker/milestones/queries";
import { childrenOf, openChildCount } from "@/lib/tracker/relations/children";
import { ancestorsOf, relationsOf } from "@/lib/tracker/relations/queries";
import { periodOf } from "@/lib/tracker/roadmap/period";
import { getRoadmap } from "@/lib/tracker/roadmap/queries";
import { ticketsToPick } from "@/lib/tracker/search/pick";
import { logsTimeAnywhere, ticketsToLogOn } from "@/lib/tracker/time/choices";
import { timeOnTicket } from "@/lib/tracker/time/on-ticket";
import { timeReport } from "@/lib/tracker/time/report";
import { ownWeek } from "@/lib/tracker/time/week";
import { DUE_ON } from "./planning-actions";
import { type Probe, each } from "./probe";
import type { World } from "./world";

/** The queries behind the pages for links, milestones and time. `times` are in the history. */
export function planningProbes({ projects, tickets, planning }: World, times: Date[]): Probe[] {
  const days = times.map((time) => time.toISOString().slice(0, 10));

  return [
    ...each("links", [...tickets, ...planning.tickets], async (reader, id) => [
      await relationsOf(reader, id),
      await childrenOf(reader, id),
      await ancestorsOf(reader, id),
      await openChildCount(reader, [id]),
      await backlinksOf(reader, id),
    ]),
    ...each("picker", ["", "printer"], (reader, typed) =>
      ticketsToPick(reader, typed, { projectId: projects[1], hosts: [] }),
    ),
    ...each("time", [tickets[0]], timeOnTicket),
    ...each("time report", ["person", "ticket", "milestone", "week"], (reader, by) =>
      timeReport(reader, undefined, { from: "2026-01-01", to: "2026-01-31", by }),
    ),
    [
      "week",
      async (reader) => [await ownWeek(reader, "2026-01-05"), await logsTimeAnywhere(reader)],
    ],
    ...each("roadmap", projects, (reader, projectId) =>
      getRoadmap(reader, { projectId, period: periodOf({}, DUE_ON) }),
    ),
    [
      "time export",
      async (reader) =>
        respondWithDownload(await exportTime(reader, undefined, {}, "entries")).text(),
    ],
    ["time picker", (reader) => ticketsToLogOn(reader, "")],
    ...each("milestones", [true, false], (reader, closed) =>
      listMilestones(reader, projects[1], { closed }),
    ),
    ...each("milestone", planning.milestones, async (reader, id) => {
      const milestone = await getMilestone(reader, id);
      return [
        await contentsOf(reader, milestone),
        await lastClosing(reader, id),
        await burnUp(reader, milestone),
        ...(await Promise.all(days.map((day) => lookBack(reader, milestone, { day })))),
      ];
    }),
  ];
}
