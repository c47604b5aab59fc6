import { beforeAll, describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { addRelation } from "@/lib/tracker/relations/add";
import { listSharedSearches } from "@/lib/tracker/shared-searches/queries";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { listTickets } from "@/lib/tracker/tickets/list";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aField, aMember, aMilestone, aProject, aTicket, stateId } from "@/test/factories";
import { outlineOf, titlesFound } from "@/test/search";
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
