import { eq } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { milestones } from "@/db/schema";
import { exportCsv } from "@/lib/channels/export/csv";
import { exportJson } from "@/lib/channels/export/json";
import { listInbox } from "@/lib/channels/notifications/inbox";
import { system } from "@/lib/core/permissions";
import { burnUp } from "@/lib/tracker/milestones/history/burn-up";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { updateProject } from "@/lib/tracker/projects/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aField, aMember, aMilestone, aProject, aTicket, grant } from "@/test/factories";
import { importInto, planningIn, textOf, ticketsIn } from "@/test/imports";
import { putUnder, relate } from "@/test/links";
import { someTime } from "@/test/time";

const csvOf = (reader, { id }) => textOf(exportCsv(reader, { projectId: id }));
const jsonOf = async (reader, { id }) => JSON.parse(await textOf(exportJson(reader, id)));
const headingsOf = (csv: string) => csv.split("\r\n")[0].replace(/.*Start date,?/, "");

async function seenBy(reader, where) {
  const { exported_at, ...rest } = await jsonOf(reader, where);
  return [rest, await csvOf(reader, where), await textOf(exportCsv(reader, {}))];
}

let project, epic, child, blocker, member, leaver, client;

beforeAll(async () => {
  project = await aProject();
  client = await aMember(project);
  member = await aMember(project, "view internal");
  leaver = await aMember(project, "view internal");
  await updateProject(system, project.id, { estimateUnit: "points", tracksTime: true });
  const days = { startOn: "2026-01-05", dueOn: "2026-01-16" };
  const sprint = await aMilestone(project, { name: "=Sprint, 1", ...days });
  // The child comes first, so that its row names one further down.
  child = await aTicket(project, { title: "Child", milestoneId: sprint.id, estimate: 1.25 });
  epic = await aTicket(project, { title: "Epic", estimate: 0 });
  blocker = await aTicket(project, { title: "Blocker", assigneeId: member.id });
  await aMilestone(project, { name: "Empty", description: `All of #${epic.id}` });
  await updateMilestone(system, sprint.id, { closed: true });
  await putUnder(child, epic);
  await relate(blocker, "blocks", child);
  await relate(epic, "relates", blocker);
  await relate(await aTicket(project, { title: "Twin" }), "duplicates", epic);
  await someTime(child, member, { minutes: 1440, note: "=1+1" });
  await someTime(child, leaver, { spentOn: "2026-01-06" });
});

it("adds planning's columns last, and only where they are used", async () => {
  const csv = await csvOf(member, project);
  expect(headingsOf(csv)).toBe(
    "Milestone,Estimate (points),Parent,Relations,Minutes spent (internal)",
  );
  expect(csv).toContain(`,"'=Sprint, 1",1.25,${epic.id},blocked by #${blocker.id},1530\r\n`);
  expect(headingsOf(await csvOf(client, project))).not.toContain("Minutes");
  expect(JSON.stringify(await jsonOf(client, project))).not.toMatch(/time_entries|=1\+1/);
  expect(JSON.stringify(await jsonOf(member, project))).not.toContain(leaver.email);

  const plain = await aProject();
  await aTicket(plain);
  expect(headingsOf(await csvOf(system, plain))).toBe("");
  expect(Object.keys((await jsonOf(system, plain)).tickets[0]).at(-1)).toBe("fields");
});

it("keeps hours and points in columns of their own across projects", async () => {
  const [hours, points] = [await aProject(), await aProject()];
  await updateProject(system, points.id, { estimateUnit: "points" });
  await aTicket(hours, { title: "Mixed", estimate: 2 });
  await aTicket(points, { title: "Mixed", estimate: 3 });
  const csv = await textOf(exportCsv(system, { search: "Mixed" }));
  expect(headingsOf(csv)).toBe("Estimate (hours),Estimate (points)");
  expect(csv).toContain(",2,\r\n");
  expect(csv).toContain(",,3\r\n");
});

it("leaves no trace of hidden or trashed ends, or of time, for a client", async () => {
  const own = await aProject();
  const [reader, worker] = [await aMember(own), await aMember(own, "view internal")];
  const [ticket, trashed] = [await aTicket(own), await aTicket(own)];
  await relate(ticket, "blocks", trashed);
  await deleteTicket(system, trashed.id);
  await updateProject(system, own.id, { tracksTime: true });
  const before = await seenBy(reader, own);
  expect(headingsOf(before[1])).toBe("");

  await putUnder(ticket, await aTicket(own, { confidential: true }));
  await relate(ticket, "blocked_by", await aTicket(await aProject()));
  await someTime(ticket, worker);
  expect(await seenBy(reader, own)).toEqual(before);
});

it("brings everything back from the JSON, once and in silence", async () => {
  const copy = await aProject();
  await grant(member, copy, "view");
  const [file, inbox] = [await jsonOf(system, project), await listInbox(member, {})];
  const preview = await importInto(copy, file);
  expect(preview.planning).toEqual([
    "2 new milestones: =Sprint, 1 (closed), Empty.",
    "Estimates are turned on, in points.",
    "4 links between tickets.",
    "25h 30m of logged time.",
    "Time tracking is turned on.",
  ]);
  expect(preview.warnings).toEqual([]);
  expect(await planningIn(copy)).toEqual(await planningIn(project));
  expect(await listInbox(member, {})).toEqual(inbox);

  const { definitions, tickets } = await jsonOf(system, copy);
  const [sprint, empty] = file.definitions.milestones;
  expect(sprint).toMatchObject({ start_on: "2026-01-05", due_on: "2026-01-16", closed: true });
  expect(definitions.milestones).toEqual([
    sprint,
    { ...empty, description: `All of #${tickets[1].number}` },
  ]);
  const [mine, theirs] = file.tickets[0].time_entries;
  expect(tickets[0].time_entries).toEqual([mine, { ...theirs, person: { name: leaver.name } }]);
  const lines = tickets[1].history.flatMap((entry) => entry.lines);
  expect(lines).toContainEqual(
    expect.objectContaining({ property: "children", new: tickets[0].number }),
  );
  const outsider = await aMember(copy);
  expect(JSON.stringify(await jsonOf(outsider, copy))).not.toMatch(/"time|24h/);

  const before = await seenBy(system, copy);
  expect(await importInto(copy, file)).toMatchObject({ tickets: 0, warnings: [] });
  expect(await seenBy(system, copy)).toEqual(before);
});

it("gives an imported milestone a chart with its tickets, which stays as it is if it was closed", async () => {
  const copy = await aProject();
  await importInto(copy, await jsonOf(system, project));
  await updateTicket(system, (await ticketsIn(copy))[0].id, { milestoneId: null });
  const all = await db().select().from(milestones).where(eq(milestones.projectId, copy.id));
  const { points } = await burnUp(
    system,
    all.find(({ closed }) => closed)!,
  );
  expect(points).toHaveLength(1);
  expect(points[0]).toMatchObject({ count: { open: 1 }, estimate: { open: 1.25 } });
});

it("brings everything back from the CSV, with time as a total", async () => {
  const copy = await aProject();
  const preview = await importInto(copy, await csvOf(system, project));
  expect(preview.warnings).toEqual([]);
  expect(await planningIn(copy)).toEqual(await planningIn(project));
  expect((await jsonOf(system, copy)).tickets[0].time_entries).toMatchObject([
    { minutes: 1440, person: null, note: "Imported total" },
    { minutes: 90, person: null },
  ]);
});

it("never takes points for hours", async () => {
  for (const file of [await csvOf(system, project), await jsonOf(system, project)]) {
    const copy = await aProject();
    await updateProject(system, copy.id, { estimateUnit: "hours" });
    const { leftOut } = await importInto(copy, file);
    expect(leftOut).toContain("2 estimates in points: the project’s are in hours.");
    expect((await planningIn(copy)).Child.estimate).toBeUndefined();
  }
});

it("tells custom fields from planning's columns of the same name", async () => {
  const [own, copy] = [await aProject(), await aProject()];
  await aField(own, { key: "milestone", name: "Milestone" });
  const { id: milestoneId } = await aMilestone(own);
  await aTicket(own, { milestoneId, fields: { milestone: "Old" } });
  await importInto(copy, await csvOf(system, own), { createMissing: true });
  expect((await jsonOf(system, copy)).tickets).toMatchObject([
    { milestone: "1.0", fields: { milestone: "Old" } },
  ]);
});
