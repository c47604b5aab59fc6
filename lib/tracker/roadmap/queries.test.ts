import { expect, it } from "vitest";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { deleteMilestone } from "@/lib/tracker/milestones/delete";
import { addRelation } from "@/lib/tracker/relations/add";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import {
  aMember,
  aMilestone,
  aProject,
  aTicket,
  aUser,
  shareWith,
  stateId,
} from "@/test/factories";
import { periodOf } from "./period";
import { getRoadmap } from "./queries";

// From 28 February to 9 April.
const period = periodOf({ scale: "weeks", from: "2028-02-28" }, "2028-03-01");

const read = async (reader, project, request = {}) =>
  (await getRoadmap(reader, { projectId: project.id, period, ...request })).lanes;
const outline = (lanes) =>
  lanes.map(({ milestone, tickets }) => [milestone?.name, ...tickets.map(({ title }) => title)]);

it("has the matching tickets with a day in the period, by their first day", async () => {
  const project = await aProject();
  for (const [title, startOn, dueOn] of [
    ["starts last", "2028-04-09", null],
    ["due first", null, "2028-02-28"],
    ["throughout", "2027-01-01", "2029-01-01"],
    ["before", "2028-01-01", "2028-02-27"],
    ["after", "2028-04-10", "2028-05-01"],
    ["due later", null, "2028-04-10"],
    ["started earlier", "2028-02-27", null],
    ["undated", null, null],
  ])
    await aTicket(project, { title, startOn, dueOn });
  expect(outline(await read(system, project))).toEqual([
    [undefined, "throughout", "due first", "starts last"],
  ]);
  expect(outline(await read(system, project, { search: "first" }))).toEqual([
    [undefined, "due first"],
  ]);
});

it("has open milestones, and closed ones of the period, by their due day", async () => {
  const project = await aProject();
  await aMilestone(project, { name: "undated" });
  await aMilestone(project, { name: "far", dueOn: "2030-01-01" });
  await aMilestone(project, { name: "over", dueOn: "2027-01-01", closed: true });
  await aMilestone(project, { name: "just over", dueOn: "2028-03-01", closed: true });
  const near = await aMilestone(project, { name: "near", dueOn: "2028-04-01" });
  const gone = await aMilestone(project, { name: "gone", dueOn: "2028-04-02" });
  await aTicket(project, { title: "planned", milestoneId: near.id, dueOn: "2028-03-03" });
  await aTicket(project, { title: "orphan", milestoneId: gone.id, dueOn: "2028-03-03" });
  await deleteMilestone(system, gone.id);
  expect(outline(await read(system, project))).toEqual([
    ["just over"],
    ["near", "planned"],
    ["far"],
    ["undated"],
    [undefined, "orphan"],
  ]);
});

it("leaves out hidden and trashed tickets and blockers, and shows a guest nothing", async () => {
  const [project, elsewhere] = [await aProject(), await aProject()];
  const { id: milestoneId } = await aMilestone(project, { name: "1.0" });
  const dated = { milestoneId, dueOn: "2028-03-03" };
  const blocked = await aTicket(project, { ...dated, title: "blocked" });
  const blockers = [
    await aTicket(project, { title: "undated" }),
    await aTicket(project, { ...dated, confidential: true }),
    await aTicket(project, dated),
    await aTicket(elsewhere),
  ];
  for (const { id } of blockers)
    await addRelation(system, id, { kind: "blocks", ticketId: blocked.id });
  await deleteTicket(system, blockers[2].id);

  expect(await read(await aMember(project), project)).toMatchObject([
    {
      total: 1,
      tickets: [{ title: "blocked", blockers: [{ id: blockers[0].id, closed: false }] }],
    },
  ]);
  const guest = await aUser();
  await shareWith(guest, blocked);
  expect(await read(guest, project)).toEqual([]);
});

it("shares its rows among the milestones, and pages through one alone", async () => {
  const project = await aProject();
  const large = await aMilestone(project, { name: "large" });
  const row = { projectId: project.id, stateId: await stateId("New"), dueOn: "2028-03-03" };
  const rows = Array.from({ length: 130 }, (_, index) => ({
    ...row,
    title: String(index),
    milestoneId: index < 120 ? large.id : null,
  }));
  await db().insert(tickets).values(rows);
  const sizes = async (only?) =>
    (await read(system, project, { only })).map(({ tickets, total }) => [
      tickets[0].title,
      tickets.length,
      total,
    ]);

  expect(await sizes()).toEqual([
    ["0", 90, 120],
    ["120", 10, 10],
  ]);
  expect(await sizes({ lane: String(large.id), page: "2" })).toEqual([["50", 50, 120]]);
  expect(await sizes({ lane: String(large.id), page: "2000000000" })).toEqual([["100", 20, 120]]);
  expect(await sizes({ lane: "none" })).toEqual([["120", 10, 10]]);
});
