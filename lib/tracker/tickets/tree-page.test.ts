import { beforeAll, describe, expect, it } from "vitest";
import { paths } from "@/lib/channels/web/paths";
import { system } from "@/lib/core/permissions";
import { listSavedSearches } from "@/lib/tracker/saved-searches/queries";
import { saveSearch } from "@/lib/tracker/saved-searches/save";
import { checkView } from "@/lib/tracker/search/view";
import { listSharedSearches } from "@/lib/tracker/shared-searches/queries";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { aMember, aProject, aTicket } from "@/test/factories";
import { manyTickets } from "@/test/many-tickets";
import { type ListRequest, listTickets } from "./list";
import { stepPage } from "./steps";

describe("a small tree", () => {
  let project, reader, epic, story;
  const tree = (request: ListRequest) =>
    listTickets(reader, { projectId: project.id, layout: "tree", ...request });
  const outline = async (request: ListRequest) => {
    const { tickets, tree: found } = await tree(request);
    return tickets.map(({ id, title }) => "-".repeat(found!.places[id]!.depth) + title).join(" ");
  };

  beforeAll(async () => {
    project = await aProject();
    reader = await aMember(project, "view");
    epic = await aTicket(project, { title: "Epic", tags: "ui", estimate: 2 });
    const secret = await aTicket(project, {
      title: "Secret",
      confidential: true,
      parentId: epic.id,
    });
    story = await aTicket(project, { title: "Story", parentId: epic.id, estimate: 1 });
    await aTicket(project, { title: "Alone", estimate: 1 });
    await aTicket(project, { title: "Task", parentId: story.id, tags: "ui" });
    await aTicket(project, { title: "Stray", parentId: secret.id });
    await aTicket(project, { title: "Bug", parentId: epic.id, tags: "ui" });
  });

  it.each([
    ["", "Stray Alone Epic -Bug -Story --Task"],
    ["sort:oldest", "Epic -Story --Task -Bug Alone Stray"],
    ["sort:updated-asc", "Epic -Story --Task -Bug Alone Stray"],
    ["sort:estimate-desc", "Epic -Story --Task -Bug Alone Stray"],
    ["tag:ui", "Task Epic -Bug"],
    ["has:parent", "Bug Story -Task"],
    ["task", "Task"],
  ])(
    "nests what %j finds, and lifts a ticket whose parent is not found",
    async (search, expected) => {
      expect(await outline({ search })).toBe(expected);
    },
  );

  it("leaves out and counts what is folded, and keeps the tabs' counts", async () => {
    expect(await outline({ folded: `${story.id},x,-1` })).toBe("Stray Alone Epic -Bug -Story");
    expect(await tree({ folded: `${story.id},${epic.id}` })).toMatchObject({
      tree: { leftOut: { count: 3 } },
      paging: { total: 3 },
      counts: { all: { count: 6 } },
    });
    // A fold counts only where its ticket is found.
    expect(await outline({ search: "tag:ui", folded: `${story.id}` })).toBe("Task Epic -Bug");
  });

  it("is stepped through in its own order", async () => {
    const request = { projectId: project.id, layout: "tree", folded: `${story.id}` };
    expect((await stepPage(reader, request)).ids).toEqual(
      (await tree(request)).tickets.map(({ id }) => id),
    );
  });
});

it("pages through a parent of 1,000 and ten levels, with each ticket once", async () => {
  const project = await aProject();
  const chain: number[] = [];
  while (chain.length < 9)
    chain.push(...(await manyTickets(project, 1, { parentId: chain.at(-1) })));
  const leaves = await manyTickets(project, 1000, { parentId: chain.at(-1) });
  const last = await manyTickets(project, 1);
  const page = (number: number, folded?: string) =>
    listTickets(system, {
      projectId: project.id,
      search: "sort:oldest",
      layout: "tree",
      page: number,
      folded,
    });

  const all = [...chain, ...leaves, ...last];
  for (const number of [1, 2, 21]) {
    const { tickets, paging, tree } = await page(number);
    expect(tickets.map(({ id }) => id)).toEqual(all.slice(number * 50 - 50, number * 50));
    expect(paging).toMatchObject({ page: number, pages: 21, total: 1010 });
    expect(tree!.places[tickets[0]!.id]).toEqual(
      number === 1 ? { depth: 0, opens: true } : { depth: 9, opens: false },
    );
  }
  const folded = await page(21, String(chain.at(-1)));
  expect(folded.tickets.map(({ id }) => id)).toEqual([...chain, ...last]);
  expect(folded.paging).toMatchObject({ page: 1, pages: 1 });
});

it("lets the last row of a page fold the children that begin the next", async () => {
  const project = await aProject();
  const [parentId] = await manyTickets(project, 50);
  await manyTickets(project, 1, { parentId });
  const { tree } = await listTickets(system, { projectId: project.id, layout: "tree" });
  expect(tree!.places[parentId!]).toEqual({ depth: 0, opens: true });
});

it("reaches the end of a tree that is longer than the count", async () => {
  const project = await aProject();
  const [parentId] = await manyTickets(project, 1);
  const children = await manyTickets(project, 1000, { parentId });
  await manyTickets(project, 60);
  const request = { projectId: project.id, search: "-absent", layout: "tree" };
  const end = await listTickets(system, { ...request, page: 22 });
  expect(end.counts.all).toEqual({ count: 1000, more: true });
  expect(end.tickets.map(({ id }) => id)).toEqual(children.slice(0, 11).toReversed());
  expect(end.paging).toMatchObject({ total: 1061, more: false });
  const folded = await listTickets(system, { ...request, page: 2, folded: String(parentId) });
  expect(folded.paging).toMatchObject({ page: 2, total: 61, more: false });
});

it("is kept in a saved and in a shared search", async () => {
  const project = await aProject();
  const admin = await aMember(project, "manage");
  const input = { name: "Plan", search: "is:open", layout: "Tree", columns: "parent,estimate" };
  await saveSearch(admin, { ...input, projectId: project.id });
  await shareSearch(admin, project.id, input);
  const kept = [
    ...(await listSavedSearches(admin)),
    ...(await listSharedSearches(admin, project.id)),
  ];
  const path = `/projects/${project.id}?search=is%3Aopen&columns=parent%2Cestimate&layout=tree`;
  expect(kept.map(paths.savedSearch)).toEqual([path, path]);
  await expect(saveSearch(admin, { ...input, layout: "grid" })).rejects.toThrow(
    "the only one is tree",
  );
});

it("gives way to groups, and says so", () => {
  expect(checkView({ group: "state", layout: "tree" })).toEqual({
    view: { group: "state" },
    problems: { layout: "cannot be a tree while the list is grouped" },
  });
});
