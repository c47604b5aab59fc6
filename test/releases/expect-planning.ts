import { expect } from "vitest";
import { updateProject } from "@/lib/tracker/projects/update";
import { periodOf } from "@/lib/tracker/roadmap/period";
import { getRoadmap } from "@/lib/tracker/roadmap/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { timeReport } from "@/lib/tracker/time/report";
import { signedIn } from "../accounts";
import { aMilestone, aTicket } from "../factories";
import { relate } from "../links";
import { someTime } from "../time";
import { type Facts, answerTo } from "./fill";

/** Plans with a ticket from before planning, and reads what planning's pages read. */
export async function expectPlanningToWork(facts: Facts) {
  const [admin, ticket, project] = [await signedIn(facts), { id: facts.ticketId }, { id: 1 }];
  await updateProject(admin, project.id, { estimateUnit: "hours", tracksTime: true });
  const milestone = await aMilestone(project, { name: "After the upgrade", dueOn: "2027-03-05" });
  await updateTicket(admin, ticket.id, { milestoneId: milestone.id, estimate: 2 });
  await relate(await aTicket(project, { parentId: ticket.id }), "blocks", ticket);
  await someTime(ticket, admin);

  expect(await answerTo(facts.token, `tickets/${ticket.id}`)).toMatchObject({
    ...{ milestone_id: milestone.id, estimate: 2, spent_minutes: 90 },
    children: { open: 1, closed: 0 },
  });
  expect(await answerTo(facts.token, `tickets/${ticket.id}/relations`)).toMatchObject([
    { kind: "blocked_by" },
  ]);
  const period = periodOf({}, "2027-03-05");
  const roadmap = await getRoadmap(admin, { projectId: project.id, period });
  expect(JSON.stringify(roadmap)).toContain("After the upgrade");
  const report = await timeReport(admin, project.id, { from: "2026-01-05", to: "2026-01-05" });
  expect(JSON.stringify(report)).toContain('"minutes":90');
  // A milestone as it was comes from the same steps as its chart.
  const at = new Date(Date.now() + 60_000).toISOString();
  expect(await answerTo(facts.token, `milestones/${milestone.id}?at=${at}`)).toMatchObject({
    progress: { open: 1 },
  });
}
