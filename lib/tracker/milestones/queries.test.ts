import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { quickFind } from "@/lib/tracker/search/quick";
import { filterFor } from "@/lib/tracker/search/syntax";
import { createState } from "@/lib/tracker/states/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { listTickets } from "@/lib/tracker/tickets/list";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMember, aMilestone, aProject, aTicket, aUser, stateId } from "@/test/factories";
import { closeMilestone } from "./close";
import { TICKETS_PER_STATE, contentsOf } from "./contents";
import { getMilestoneWithProgress, listMilestones } from "./queries";

it("counts and sums only the tickets that the reader sees, with the cancelled apart", async () => {
  const project = await aProject({ estimateUnit: "hours" });
  const name = '2.0, the "big" one';
  const [member, milestone] = [await aMember(project), await aMilestone(project, { name })];
  await createState(system, { name: "Dropped", color: "#888888", category: "cancelled" });
  const add = async (estimate, state?, values = {}) => {
    const ticket = await aTicket(project, { milestoneId: milestone.id, estimate, ...values });
    if (state) await updateTicket(system, ticket.id, { stateId: await stateId(state) });
    return ticket;
  };
  await add(0.1);
  await add(0.2, "Open");
  await add(2, "Closed");
  await add(5, "Dropped");
  await add(null, "Dropped");
  await add(100, null, { confidential: true });
  await deleteTicket(system, (await add(1000)).id);
  const plain = [];
  for (let n = 0; n < TICKETS_PER_STATE; n++) plain.unshift((await add(null)).id);

  const progress = {
    count: { open: TICKETS_PER_STATE + 2, done: 1, cancelled: 2 },
    estimate: { open: 0.3, done: 2, cancelled: 5 },
    unestimated: TICKETS_PER_STATE,
  };
  const contents = await contentsOf(member, milestone);
  expect(contents.progress).toEqual(progress);
  expect((await getMilestoneWithProgress(member, milestone.id)).progress).toEqual(progress);
  expect(contents.groups.map(({ state, count }) => `${state.name} ${count}`)).toEqual([
    `New ${TICKETS_PER_STATE + 1}`,
    "Open 1",
    "Closed 1",
    "Dropped 2",
  ]);
  expect(contents.groups[0].tickets.map(({ id }) => id)).toEqual(plain);
  expect((await contentsOf(system, milestone)).progress.estimate.open).toBe(100.3);

  // The page's link to all the tickets in a state.
  const search = `${filterFor("milestone", name)} ${filterFor("state", "Dropped")}`;
  expect((await listTickets(member, { projectId: project.id, search })).tickets).toHaveLength(2);
});

it("lists open milestones by due day, and closed ones apart with the last closed first", async () => {
  const project = await aProject();
  const days = { Someday: null, March: "2027-03-01", January: "2027-01-01" };
  const [first, second] = [
    await aMilestone(project, { name: "A" }),
    await aMilestone(project, { name: "B" }),
  ];
  for (const [name, dueOn] of Object.entries(days)) await aMilestone(project, { name, dueOn });
  for (const { id } of [first, second]) await closeMilestone(system, id);

  const list = (closed) => listMilestones(system, project.id, { closed });
  const names = async (closed) => (await list(closed)).milestones.map(({ name }) => name);
  expect(await names(false)).toEqual(["January", "March", "Someday"]);
  expect(await names(true)).toEqual(["B", "A"]);
  expect((await list(true)).counts).toEqual({ open: 3, closed: 2 });
});

it("finds milestones for the palette by their words, for those who see them", async () => {
  const project = await aProject();
  const [viewer, planner] = [await aMember(project), await aMember(project, "edit tickets")];
  const milestone = await aMilestone(project, { name: "Spring release 50%" });
  const found = async (user, typed) => (await quickFind(user, typed)).milestones;
  expect(await found(viewer, "RELEASE  spr")).toMatchObject([milestone]);
  for (const typed of ["", "release x", "s_ring", "\0"])
    expect(await found(viewer, typed)).toEqual([]);
  expect(await found(await aUser(), "spring")).toEqual([]);
  expect((await quickFind(viewer, "")).projects).toMatchObject([{ mayPlan: false }]);
  expect((await quickFind(planner, "")).projects).toMatchObject([{ mayPlan: true }]);
});
