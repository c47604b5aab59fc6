import { describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMember, aProject, aTicket, grant, stateId } from "@/test/factories";
import { anOwnState } from "@/test/workflows";
import { addRelation } from "./add";
import { childrenOf, openChildCount } from "./children";
import { ancestorsOf, relationsOf } from "./queries";

const ids = (tickets) => tickets.map(({ id }) => id);

describe("a tree", () => {
  async function aTree() {
    const project = await aProject();
    const top = await aTicket(project);
    const middle = await aTicket(project, { parentId: top.id, confidential: true });
    const leaf = await aTicket(project, { parentId: middle.id });
    const other = await aTicket(project, { parentId: top.id });
    return { project, top, middle, leaf, other, user: await aMember(project) };
  }

  it("is read up and down", async () => {
    const { top, middle, leaf, other } = await aTree();
    await addRelation(system, other.id, { kind: "blocks", ticketId: middle.id });
    expect(ids(await ancestorsOf(system, leaf.id))).toEqual([top.id, middle.id]);
    expect(await childrenOf(system, top.id)).toMatchObject({
      children: [
        { id: middle.id, children: { open: 1, closed: 0 }, blocked: true, projectName: "Website" },
        { id: other.id, children: { open: 0, closed: 0 }, blocked: false },
      ],
      progress: { open: 2, done: 0, cancelled: 0 },
      openBelow: 3,
    });

    expect(await openChildCount(system, [top.id, middle.id])).toBe(3);

    await updateTicket(system, top.id, { stateId: await stateId("Closed"), closeChildren: true });
    expect((await childrenOf(system, top.id)).progress).toEqual({ open: 0, done: 2, cancelled: 0 });
    expect(await openChildCount(system, [top.id])).toBe(0);
  });

  it("ends at a hidden ticket, in both directions", async () => {
    const { top, middle, leaf, other, user } = await aTree();
    await addRelation(system, middle.id, { kind: "blocks", ticketId: other.id });
    expect(await ancestorsOf(user, leaf.id)).toEqual([]);
    expect(await ancestorsOf(user, middle.id)).toEqual([]);
    expect((await childrenOf(user, middle.id)).children).toEqual([]);
    expect(await childrenOf(user, top.id)).toMatchObject({
      children: [{ id: other.id, blocked: false }],
      paging: { total: 1 },
      openBelow: 1,
    });
  });
});

it("lists the relations whose other end the reader sees, and says which they may remove", async () => {
  const [here, there] = [await aProject(), await aProject()];
  const [ticket, deleted] = [await aTicket(here), await aTicket(here)];
  const [blocker, blocked] = [await aTicket(there), await aTicket(there)];
  await addRelation(system, ticket.id, { kind: "relates", ticketId: deleted.id });
  await addRelation(system, ticket.id, { kind: "blocks", ticketId: blocked.id });
  await addRelation(system, blocker.id, { kind: "blocks", ticketId: ticket.id });
  await deleteTicket(system, deleted.id);
  const user = await aMember(here, "edit tickets");
  expect(await relationsOf(user, ticket.id)).toEqual([]);
  expect(await relationsOf(user, blocker.id)).toEqual([]);

  await grant(user, there, "view");
  expect(await relationsOf(user, ticket.id)).toMatchObject([
    { kind: "blocked_by", ticket: { id: blocker.id, state: { name: "New" } }, removable: true },
    { kind: "blocks", ticket: { id: blocked.id }, removable: false },
  ]);
});

it("sums the estimates of all descendants by unit, without the hidden and the cancelled", async () => {
  const [hours, points] = [await aProject(), await aProject()];
  await updateProject(system, points.id, { estimateUnit: "points" });
  const declined = await anOwnState(hours, "Declined", "cancelled");
  const { id: parentId } = await aTicket(hours, { estimate: 100 });
  const child = await aTicket(hours, { parentId, estimate: 0.1 });
  await aTicket(hours, { parentId: child.id, estimate: 0.2, stateId: await stateId("Closed") });
  await aTicket(hours, { parentId, estimate: 4, stateId: declined });
  await aTicket(hours, { parentId, estimate: 8, confidential: true });
  await aTicket(points, { parentId, estimate: 3 });
  expect(await childrenOf(await aMember({ id: null }), parentId)).toMatchObject({
    progress: { open: 2, done: 0, cancelled: 1 },
    estimates: [
      { unit: "hours", total: 0.3, open: 0.1 },
      { unit: "points", total: 3, open: 3 },
    ],
  });
});
