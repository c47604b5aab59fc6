import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { getBoard } from "@/lib/tracker/tickets/board";
import { listTickets } from "@/lib/tracker/tickets/list";
import { aMember, aMilestone, aProject, aTicket, grant, stateId } from "@/test/factories";
import { manyTickets } from "@/test/many-tickets";
import { compileSearch } from "../compile";
import { printSum } from "./estimate-sum";
import { sumEstimates } from "./sums";

const printed = (parts: { estimates?: Parameters<typeof printSum>[0] }[]) =>
  parts.map(({ estimates }) => estimates && printSum(estimates));

it("sums whole groups and columns, of what the reader sees and the search finds", async () => {
  const project = await aProject({ estimateUnit: "points" });
  const reader = await aMember(project, "view");
  await manyTickets(project, 70, { estimate: 0.1 });
  await aTicket(project, { estimate: 1, stateId: await stateId("Closed") });
  await aTicket(project, { estimate: 900, confidential: true });
  const request = { projectId: project.id, group: "state" };

  expect(printed((await listTickets(reader, request)).groups!)).toEqual(["7 points"]);
  expect(printed((await listTickets(reader, { ...request, page: 2 })).groups!)).toEqual([
    "7 points",
    "1 point",
  ]);
  const sums = async (search?: string) =>
    printed((await getBoard(reader, { ...request, search })).columns).filter(Boolean);
  expect(await sums()).toEqual(["7 points", "1 point"]);
  expect(await sums("estimate:1")).toEqual(["1 point"]);

  const inHours = await aProject({ estimateUnit: "hours" });
  await grant(reader, inHours, "view");
  await aTicket(inHours, { estimate: 1200.5 });
  expect(printed((await listTickets(reader, { group: "state" })).groups!)).toEqual([
    "1,200.5 hours and 7 points",
  ]);
});

it("sums the groups by milestone, parent and estimate", async () => {
  const project = await aProject({ estimateUnit: "hours" });
  const { id: milestoneId } = await aMilestone(project);
  const { id: parentId } = await aTicket(project, { estimate: 1.5, milestoneId });
  await aTicket(project, { estimate: 1.5, parentId });
  await aTicket(project, { estimate: 4, parentId, milestoneId });
  await aTicket(project);
  const sums = async (group: string) =>
    printed((await listTickets(system, { projectId: project.id, group })).groups!);
  expect(await sums("milestone")).toEqual(["5.5 hours", "1.5 hours"]);
  expect(await sums("parent")).toEqual(["5.5 hours", "1.5 hours"]);
  expect(await sums("estimate")).toEqual(["3 hours", "4 hours", undefined]);
});

it("says that a sum has stopped at its limit", async () => {
  const project = await aProject({ estimateUnit: "hours" });
  await manyTickets(project, 5, { estimate: 2 });
  await manyTickets(project, 5);
  const search = await compileSearch(system, { projectId: project.id });
  const sum = async (limit: number) =>
    printSum((await sumEstimates(search, [sql`true`], limit))[0]!);
  expect([await sum(5), await sum(3)]).toEqual(["10 hours", "8+ hours"]);
});
