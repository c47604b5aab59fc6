import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { aMember, aMilestone, aProject, aTicket, storedTicket } from "@/test/factories";
import { bulkChoices } from "./choices";
import { bulkEdit } from "./edit";
import { targetChoices } from "./targets";

async function setUp() {
  const projects = [
    await aProject({ estimateUnit: "hours" }),
    await aProject({ estimateUnit: "points" }),
    await aProject(),
  ];
  const [web, app] = projects;
  const milestoneIds = [
    (await aMilestone(web, { name: "2.0" })).id,
    (await aMilestone(app, { name: "2.0" })).id,
  ];
  await aMilestone(app, { name: "1.0", closed: true });
  const tickets = [];
  for (const project of projects) tickets.push((await aTicket(project)).id);
  return { projects, milestoneIds, tickets };
}

it("takes a milestone's name for the one of that name in each ticket's project", async () => {
  const { milestoneIds, tickets } = await setUp();
  const { skipped } = await bulkEdit(system, { tickets, change: { milestone: "2.0" } });
  expect(skipped).toEqual([{ id: tickets[2], reason: "Its project has no milestone “2.0”." }]);
  const stored = await Promise.all(tickets.map((id) => storedTicket({ id })));
  expect(stored.map(({ milestoneId }) => milestoneId)).toEqual([...milestoneIds, null]);

  const { changed } = await bulkEdit(system, { tickets, change: { milestone: null } });
  expect(changed).toEqual(tickets.slice(0, 2));
});

it("gives no estimate to a ticket whose project does not use them", async () => {
  const { tickets } = await setUp();
  expect(await bulkEdit(system, { tickets, change: { estimate: 3 } })).toMatchObject({
    changed: tickets.slice(0, 2),
    skipped: [{ id: tickets[2], reason: "Its project does not use estimates." }],
  });
});

it("offers each only where it is used, with the open milestones and the shared unit", async () => {
  const { projects, tickets } = await setUp();
  const user = await aMember({ id: null }, "edit tickets");
  const offers = async (ids) => (await targetChoices(user, ids, true)).offers;
  const having = tickets.slice(0, 2).map((id) => ({ id }));
  expect(await offers(tickets)).toMatchObject([
    { field: { milestones: [{ name: "2.0" }] }, tickets: having },
    { field: { key: "estimate", unit: null }, tickets: having },
  ]);
  expect((await offers(tickets.slice(1)))[1].field.unit).toBe("points");
  expect(await offers([tickets[2]])).toEqual([]);
  expect((await bulkChoices(user, projects[2].id)).optional).toEqual([]);
  // Nothing of the projects that someone cannot see is in their choices for all projects.
  expect((await bulkChoices(await aMember(projects[2], "edit tickets"))).optional).toEqual([]);
});
