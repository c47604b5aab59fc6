import { beforeAll, describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { deleteMilestone } from "@/lib/tracker/milestones/delete";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { addRelation } from "@/lib/tracker/relations/add";
import { listSharedSearches } from "@/lib/tracker/shared-searches/queries";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { listTickets } from "@/lib/tracker/tickets/list";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aField, aMember, aMilestone, aProject, aTicket, grant, stateId } from "@/test/factories";
import { aGuest, outlineOf, titlesFound } from "@/test/search";
import { toggleValue } from "../edit";
import { suggestFilters, suggestValues } from "../suggestions";

const names = (suggestions: { name: string }[]) => suggestions.map(({ name }) => name);
const block = (blocker, blocked) =>
  addRelation(system, blocker.id, { kind: "blocks", ticketId: blocked.id });

describe("links", () => {
  let project, reader, epic, secret, trashed;
  const found = (search) => titlesFound(reader, search, project.id);

  beforeAll(async () => {
    project = await aProject();
    reader = await aMember(project, "view");
    epic = await aTicket(project, { title: "Epic" });
    secret = await aTicket(project, { title: "Secret", confidential: true });
    trashed = await aTicket(project, { title: "Trashed" });
    const a = await aTicket(project, { title: "A", parentId: epic.id });
    const b = await aTicket(project, { title: "B", parentId: secret.id });
    const c = await aTicket(project, { title: "C", parentId: trashed.id });
    const done = await aTicket(project, { title: "Done", parentId: epic.id });
    await aTicket(project, { title: "Hidden child", parentId: c.id, confidential: true });
    for (const [blocker, blocked] of [
      [b, a],
      [secret, c],
      [trashed, c],
      [done, c],
      [b, done],
    ])
      await block(blocker, blocked);
    await updateTicket(system, done.id, { stateId: await stateId("Closed") });
    await deleteTicket(system, trashed.id);
  });

  it.each([
    ["has:parent", ["Done", "A"]],
    ["no:parent", ["C", "B", "Epic"]],
    ["-has:parent", ["C", "B", "Epic"]],
    ["has:sub-tickets", ["Epic"]],
    ["no:children", ["Done", "C", "B", "A"]],
    ["is:blocked", ["A"]],
    ["-is:blocked", ["Done", "C", "B", "Epic"]],
    ["is:blocking", ["B"]],
    ["is:blocked,blocking", ["B", "A"]],
    ["is:blocked has:parent ".repeat(20), ["A"]],
  ])("finds for %s: %j", async (search, titles) => {
    expect(await found(search)).toEqual(titles);
  });

  it("finds the children of a parent, also from another project", async () => {
    expect(await found(`parent:${epic.id}`)).toEqual(["Done", "A"]);
    expect(await found(`PARENT:#${epic.id},${secret.id}`)).toEqual(["Done", "A"]);
    expect(await found(`-parent:${epic.id}`)).toEqual(["C", "B", "Epic"]);
    const other = await aProject();
    await aTicket(other, { title: "Far", parentId: secret.id });
    expect(await titlesFound(system, `parent:${secret.id}`, other.id)).toEqual(["Far"]);
    await expect(found(`parent:${epic.id},x`)).rejects.toThrow("takes a ticket's number");
  });

  it("answers a hidden or trashed parent like a missing one", async () => {
    for (const id of [secret.id, trashed.id, 987_654, "99999999999999999999"]) {
      expect(await listTickets(reader, { search: `parent:${id}` })).toMatchObject({
        tickets: [],
        notices: [{ message: `No ticket that you can see has the number "${id}".` }],
      });
      expect(await found(`-parent:${id}`)).toHaveLength(5);
    }
  });

  it("groups by the parents that the reader sees", async () => {
    expect(await outlineOf(reader, { projectId: project.id, group: "parent" })).toEqual([
      `#${epic.id} Epic 2: Done, A`,
      "No parent 3: C, B, Epic",
    ]);
  });

  it("suggests the visible parents", async () => {
    const suggested = await suggestValues(reader, {
      filter: "parent",
      typed: "",
      projectId: project.id,
    });
    expect(suggested).toEqual([{ name: String(epic.id), hint: "Epic" }]);
  });
});

describe("milestones and estimates", () => {
  let project, reader, shared;
  const found = (search) => titlesFound(reader, search, project.id);

  beforeAll(async () => {
    project = await aProject({ estimateUnit: "points" });
    const other = await aProject({ estimateUnit: "hours" });
    reader = await aMember(project, "view");
    await grant(reader, other, "view");
    const next = await aMilestone(project, { name: "Next", dueOn: "2031-01-01" });
    const sprint = await aMilestone(project, { name: "Sprint 1", dueOn: "2030-01-01" });
    const gone = await aMilestone(project, { name: "Gone" });
    await updateMilestone(system, next.id, { name: "2.0" });
    shared = await aTicket(project, { title: "A", milestoneId: next.id, estimate: 5 });
    await aTicket(project, { title: "B", milestoneId: sprint.id, estimate: 1 });
    await aTicket(project, { title: "C", milestoneId: gone.id });
    await aTicket(project, { title: "D", estimate: 0 });
    await aTicket(other, {
      title: "E",
      milestoneId: (await aMilestone(other, { name: "2.0" })).id,
      estimate: 5,
    });
    await aMilestone(await aProject(), { name: "Secret" });
    await deleteMilestone(system, gone.id);
  });

  it.each([
    ['milestone:"2.0"', ["A"]],
    ["milestone:next", ["A"]],
    ['milestone:2.0,"sprint 1"', ["B", "A"]],
    ["-milestone:2.0", ["D", "C", "B"]],
    ["milestone:gone", []],
    ["has:milestone", ["B", "A"]],
    ["no:milestone", ["D", "C"]],
    ["estimate:>3", ["A"]],
    ["estimate:0..1", ["D", "B"]],
    ["estimate:0,5", ["D", "A"]],
    ["-estimate:>0.5", ["D", "C"]],
    ["no:estimate", ["C"]],
    ["sort:estimate", ["D", "B", "A", "C"]],
    ["sort:estimate-desc", ["A", "B", "D", "C"]],
    ["has:estimate estimate:<5 sort:estimate-desc", ["B", "D"]],
  ])("finds for %s: %j", async (search, titles) => {
    expect(await found(search)).toEqual(titles);
  });

  it("finds a milestone across projects by its name", async () => {
    expect(await titlesFound(reader, "milestone:2.0")).toEqual(["E", "A"]);
  });

  it("lets a guest find their ticket by its milestone's present name only", async () => {
    const guest = await aGuest(shared);
    expect(await titlesFound(guest, "milestone:2.0")).toEqual(["A"]);
    expect(await titlesFound(guest, "milestone:next")).toEqual([]);
    expect(names(await suggestValues(guest, { filter: "milestone", typed: "" }))).toEqual(["2.0"]);
  });

  it("answers a hidden milestone like a missing one, and offers the nearest name", async () => {
    const notices = async (search) => (await listTickets(reader, { search })).notices;
    for (const name of ["Secret", "Absent"]) {
      expect(await notices(`milestone:${name}`)).toEqual([
        {
          message: `No milestone that you can see is called "${name}", so "milestone:${name}" was searched as text.`,
        },
      ]);
    }
    expect(await notices("milestone:2.1")).toMatchObject([{ suggestion: "milestone:2.0" }]);
    expect(await notices("estimate:3h")).toMatchObject([
      { message: expect.stringContaining("takes a number") },
    ]);
  });

  it("groups by milestone, the soonest due first, and by estimate within each unit", async () => {
    expect(await outlineOf(reader, { group: "milestone" })).toEqual([
      "Sprint 1 1: B",
      "2.0 2: E, A",
      "No milestone 2: D, C",
    ]);
    expect(await outlineOf(reader, { group: "estimate" })).toEqual([
      "5 hours 1: E",
      "0 points 1: D",
      "1 point 1: B",
      "5 points 1: A",
      "No estimate 1: C",
    ]);
  });

  it("lets the menu add a milestone to a query and take it out", () => {
    const query = toggleValue("milestone:2.0 field.milestone:x", "milestone", "Sprint 1");
    expect(query).toBe('milestone:2.0,"Sprint 1" field.milestone:x');
    expect(toggleValue(query, "milestone", "2.0")).toBe('milestone:"Sprint 1" field.milestone:x');
  });
});

it("offers planning only where the reader can see that it is used", async () => {
  const project = await aProject();
  const reader = await aMember(project, "view");
  const offered = async () => {
    const values = await Promise.all(
      ["has", "is", "sort"].map((filter) =>
        suggestValues(reader, { filter, typed: "", projectId: project.id }),
      ),
    );
    return names([...(await suggestFilters(reader, project.id)), ...values.flat()]).filter((name) =>
      /milestone|estimate|parent|sub-|block/.test(name),
    );
  };
  const secret = await aTicket(project, { confidential: true, estimate: 1 });
  const ticket = await aTicket(project, { parentId: secret.id });
  await block(secret, ticket);
  expect(await offered()).toEqual([]);

  await updateTicket(system, secret.id, { confidential: false });
  await aMilestone(project);
  expect(await offered()).toEqual([
    "milestone",
    "parent",
    "milestone",
    "estimate",
    "parent",
    "sub-tickets",
    "blocked",
    "blocking",
  ]);
});

it.each(["parent:div", "milestone:beta", "estimate:soon", "patent:1", "milestones:2"])(
  "still searches for %s as text",
  async (text) => {
    const project = await aProject({ estimateUnit: "hours" });
    await aMilestone(project);
    expect(await titlesFound(system, text, project.id)).toEqual([]);
    await aTicket(project, { title: `See ${text}` });
    expect(await titlesFound(system, text, project.id)).toEqual([`See ${text}`]);
    expect(await titlesFound(system, `-${text}`, project.id)).toEqual([]);
  },
);

it("leaves a custom field its key until the built-in one is used, and `field.` always", async () => {
  const project = await aProject();
  const found = (search) => titlesFound(system, search, project.id);
  await aField(project, { key: "estimate", name: "Guess", kind: "number" });
  await aField(project, { key: "blocked", name: "Stuck", kind: "checkbox" });
  const custom = await aTicket(project, {
    title: "Custom",
    fields: { estimate: 8, blocked: true },
  });
  const builtIn = await aTicket(project, { title: "Built in" });
  const searches = ["estimate:>3", "has:estimate", "is:blocked"];
  for (const search of searches) expect(await found(search)).toEqual(["Custom"]);
  expect(await found("sort:estimate-desc")).toEqual(["Custom", "Built in"]);

  await updateTicket(system, builtIn.id, { estimate: 5 });
  await block(custom, builtIn);
  for (const search of searches) expect(await found(search)).toEqual(["Built in"]);
  for (const search of ["field.estimate:>3", "has:field.estimate", "is:field.blocked"])
    expect(await found(search)).toEqual(["Custom"]);
});

it("keeps a shared search by an internal field called estimate from those outside the team", async () => {
  const project = await aProject();
  await aField(project, { key: "estimate", name: "Price", kind: "number", internal: true });
  await shareSearch(system, project.id, { name: "Costly", search: "estimate:>1000" });
  expect(await listSharedSearches(system, project.id)).toHaveLength(1);
  expect(await listSharedSearches(await aMember(project, "view"), project.id)).toEqual([]);
});
