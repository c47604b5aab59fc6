import { expect, it } from "vitest";
import { closeMilestone } from "@/lib/tracker/milestones/close";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aClient } from "@/test/api";
import { aMember, aMilestone, aProject, aTicket, aUser, grant, stateId } from "@/test/factories";
import { dateEntriesAfter, lastEntryId } from "@/test/milestones/clock";

/** On 1 March 2021 it has two tickets. On the 2nd one is finished, and the other is carried over. */
async function aSprint() {
  const project = await aProject();
  const member = await aMember(project, "edit tickets", "change states");
  const start = await lastEntryId();
  const { id } = await aMilestone(project, { name: "Draft", dueOn: "2021-03-05" });
  const done = await aTicket(project, { milestoneId: id, estimate: 2 });
  const carried = await aTicket(project, { milestoneId: id, estimate: 3 });
  await aTicket(project, { milestoneId: id, confidential: true });
  await dateEntriesAfter(start, new Date("2021-03-01T12:00Z"));

  const firstDay = await lastEntryId();
  const next = await aMilestone(project, { name: "Next" });
  await updateMilestone(member, id, { name: "Final", dueOn: null });
  await updateTicket(member, done.id, { stateId: await stateId("Closed"), estimate: 5 });
  await closeMilestone(member, id, { carryTo: next.id });
  await dateEntriesAfter(firstDay, new Date("2021-03-02T12:00Z"));
  return { project, member, id, next, done, carried, ...(await aClient(member)) };
}

it("gives milestones as they were at a time", async () => {
  const { project, id, json, call } = await aSprint();
  const then = await json("GET", `milestones/${id}?at=2021-03-01T13:00:00+01:00`);
  expect(then).toMatchObject({
    name: "Draft",
    due_on: "2021-03-05",
    closed: false,
    closed_at: null,
    progress: { open: 2, done: 0, cancelled: 0 },
    estimates: { open: 5, done: 0, cancelled: 0 },
    updated_at: "2021-03-01T12:00:00.000Z",
  });
  expect(await json("GET", `milestones/${id}?at=2900-01-01`)).toMatchObject({
    name: "Final",
    due_on: null,
    closed_at: "2021-03-02T12:00:00.000Z",
    progress: { open: 0, done: 1, cancelled: 0 },
  });

  const list = `projects/${project.id}/milestones`;
  expect(await json("GET", `${list}?at=2021-03-02&closed=false`)).toEqual([then]);
  expect(await json("GET", `${list}?at=2021-03-02&closed=true`)).toEqual([]);
  const paged = await call("GET", `${list}?at=2021-03-02&per_page=1`);
  expect(paged.headers.get("x-total-count")).toBe("1");
  expect((await call("GET", `milestones/${id}?at=2021-03-01`)).status).toBe(404);
  for (const path of [list, `milestones/${id}`])
    expect((await call("GET", `${path}?at=yesterday`)).status).toBe(422);
});

it("gives a milestone as closed at the time of its closing", async () => {
  const project = await aProject();
  const { json } = await aClient(await aMember(project, "edit tickets"));
  const { id } = await aMilestone(project);
  for (const closed of [
    await json("PATCH", `milestones/${id}`, { closed: true }),
    await json("POST", `projects/${project.id}/milestones`, { name: "0.9", closed: true }),
  ])
    expect(await json("GET", `milestones/${closed.id}?at=${closed.closed_at}`)).toEqual(closed);
});

it("gives the chart by the days of the profile's zone, or of another", async () => {
  const { project, id, json, call } = await aSprint();
  expect(await json("GET", `milestones/${id}/burnup`)).toMatchObject({
    time_zone: "UTC",
    points: [
      { day: "2021-03-01", progress: { open: 2, done: 0 }, estimates: { open: 5, done: 0 } },
      { day: "2021-03-02", progress: { open: 1, done: 1 }, estimates: { open: 3, done: 5 } },
    ],
  });

  const kiwi = await aUser({ timeZone: "Pacific/Auckland" });
  await grant(kiwi, project, "view");
  const own = await (await aClient(kiwi)).json("GET", `milestones/${id}/burnup`);
  expect(own.points[0].day).toBe("2021-03-02");
  expect(await json("GET", `milestones/${id}/burnup?time_zone=Pacific/Auckland`)).toEqual(own);
  expect((await call("GET", `milestones/${id}/burnup?time_zone=Mars`)).status).toBe(422);
});

it("lists and sums up the changes since a time", async () => {
  const { id, member, next, done, carried, json, call } = await aSprint();
  const changes = `milestones/${id}/changes`;
  const made = { user: { id: member.id, name: member.name }, at: "2021-03-02T12:00:00.000Z" };
  expect(await json("GET", `${changes}?since=2021-03-02`)).toMatchObject([
    { kind: "dropped", ticket: { id: carried.id }, other_milestone_id: next.id, ...made },
    { kind: "finished", ticket: { id: done.id }, cause: null, ...made },
    { kind: "reestimated", old_estimate: 2, new_estimate: 5, ...made },
  ]);
  expect(await json("GET", `${changes}/totals?since=2021-03-02`)).toMatchObject({
    added: { count: 0, estimate: 0 },
    dropped: { count: 1, estimate: 3 },
    finished: { count: 1, estimate: 5 },
    reestimated: { count: 1, estimate: 3 },
  });

  const second = await call("GET", `${changes}?kind=added&per_page=1&page=2`);
  expect(second.headers.get("x-total-count")).toBe("2");
  expect(await second.json()).toMatchObject([{ ticket: { id: done.id }, cause: "created" }]);
  for (const query of ["kind=lost", "since=2021-02-30"])
    expect((await call("GET", `${changes}?${query}`)).status).toBe(422);
});
