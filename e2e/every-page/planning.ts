import { paths } from "@/lib/channels/web/paths";
import { system } from "@/lib/core/permissions";
import { closeMilestone } from "@/lib/tracker/milestones/close";
import { aMilestone, aProject, aTicket, anAdmin } from "@/test/factories";
import { relate } from "@/test/links";
import { someTime } from "@/test/time";

/** Adds awkward milestones, links and time to these projects and tickets, and names their pages. */
export async function planningVisits({ awkward, empty, long, typed }) {
  const sprint = await aMilestone(awkward, {
    name: "Unbreakable".repeat(9),
    description: `Ships #${long.id}.`,
    startOn: "2020-01-06",
    dueOn: "2020-01-17",
  });
  const finished = await aMilestone(awkward, { name: "Finished" });
  await aTicket(awkward, { milestoneId: finished.id });
  await closeMilestone(system, finished.id, { carryTo: sprint.id });

  for (const title of [long.title, "Blocked"]) {
    const dated = await aTicket(awkward, { title, milestoneId: sprint.id, dueOn: "2020-01-10" });
    await relate(dated, "blocked_by", long);
  }

  const timed = await aProject({ name: "Timed", tracksTime: true, estimateUnit: "hours" });
  const worked = await aTicket(timed, { title: long.title, estimate: 1 });
  const epic = await aTicket(timed, { parentId: worked.id, description: "- [ ] Split it up" });
  const part = await aTicket(timed, { title: long.title, parentId: epic.id, estimate: 2 });
  await relate(part, "blocked_by", typed);
  await relate(epic, "blocked_by", long);
  await relate(await aTicket(timed), "duplicates", epic);
  const timekeeper = await anAdmin({ email: "tim@example.com" });
  for (const note of ["", "W".repeat(200)]) await someTime(worked, timekeeper, { note });

  return {
    "linked-ticket": { path: `/tickets/${epic.id}` },
    "new-sub-ticket": { path: `/projects/${timed.id}/tickets/new?parent=${worked.id}` },
    "time-ticket": { path: `/tickets/${worked.id}` },
    "time-project": { path: `/projects/${timed.id}/time?by=ticket` },
    "time-entries": { path: "/time/report?by=entries" },
    "time-week": { path: "/time?week=2026-01-05", as: "tim" },
    milestones: { path: paths.milestones(awkward.id) },
    roadmap: { path: `${paths.roadmap(awkward.id)}?from=2020-01-01` },
    "milestones-empty": { path: paths.milestones(empty.id) },
    "milestone-new": { path: paths.newMilestone(awkward.id) },
    milestone: { path: paths.milestone(sprint) },
    "milestone-closed": { path: paths.milestone(finished) },
    "milestone-past": { path: paths.pastMilestone(finished) },
    "milestone-past-before": { path: paths.pastMilestone(sprint, "2020-01-06") },
    "milestone-edit": { path: paths.milestone(sprint, "edit") },
    "milestone-close": { path: paths.milestone(sprint, "close") },
  };
}
