import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { addRelation } from "@/lib/tracker/relations/add";
import { childrenOf } from "@/lib/tracker/relations/children";
import { aMember, aProject, aTicket, grant, stateId } from "@/test/factories";
import { anOwnState } from "@/test/workflows";
import { deleteTicket } from "./delete";
import { ticketRows } from "./list";
import { updateTicket } from "./update";

const block = (blocker, blocked) =>
  addRelation(system, blocker.id, { kind: "blocks", ticketId: blocked.id });
const rowOf = async (reader, { id }) => (await ticketRows(reader, [id]))[0]!;

it("marks an open ticket for as long as an open one blocks it", async () => {
  const project = await aProject();
  const [blocker, first, second] = [
    await aTicket(project),
    await aTicket(project),
    await aTicket(project),
  ];
  const close = async ({ id }) => updateTicket(system, id, { stateId: await stateId("Closed") });
  const marks = async () =>
    (await ticketRows(system, [blocker.id, first.id, second.id])).map((row) => row.blocked);
  await block(blocker, first);
  await block(blocker, second);
  await close(second);
  expect(await marks()).toEqual([undefined, true, undefined]);
  await close(blocker);
  expect(await marks()).toEqual([undefined, undefined, undefined]);
});

it("gives a row with only hidden and trashed links nothing that a plain one lacks", async () => {
  const project = await aProject();
  const reader = await aMember(project, "view");
  const secret = await aTicket(project, { confidential: true });
  const ticket = await aTicket(project);
  const plain = await rowOf(reader, ticket);
  await updateTicket(system, ticket.id, { parentId: secret.id });
  await block(await aTicket(project, { confidential: true }), ticket);
  const hidden = await aTicket(project, { parentId: ticket.id, confidential: true, estimate: 3 });
  await aTicket(project, { parentId: hidden.id, estimate: 4 });
  await deleteTicket(system, (await aTicket(project, { parentId: ticket.id, estimate: 5 })).id);

  expect(await rowOf(reader, ticket)).toStrictEqual(plain);
  expect(await rowOf(system, ticket)).toMatchObject({
    blocked: true,
    parent: { id: secret.id },
    children: { open: 1, closed: 0 },
    estimateBelow: { hours: 7 },
  });
});

it("sums a parent's descendants as its page does: by unit, and without the cancelled", async () => {
  const [points, hours] = [
    await aProject({ estimateUnit: "points" }),
    await aProject({ estimateUnit: "hours" }),
  ];
  const reader = await aMember(points, "view");
  await grant(reader, hours, "view");
  const epic = await aTicket(points, { title: "Epic", estimate: 100 });
  const story = await aTicket(points, { parentId: epic.id, estimate: 0.1 });
  await aTicket(points, { parentId: story.id, estimate: 0.2 });
  await aTicket(hours, { parentId: epic.id, estimate: 8, stateId: await stateId("Closed") });
  const dropped = await anOwnState(points, "Dropped", "cancelled");
  await aTicket(points, { parentId: epic.id, estimate: 50, stateId: dropped });

  const rows = await ticketRows(reader, [epic.id, story.id]);
  expect(rows).toMatchObject([
    { estimate: 100, children: { open: 1, closed: 2 }, estimateBelow: { hours: 8, points: 0.3 } },
    {
      parent: { id: epic.id, title: "Epic" },
      estimateUnit: "points",
      estimateBelow: { points: 0.2 },
    },
  ]);
  const { estimates } = await childrenOf(reader, epic.id);
  expect(Object.fromEntries(estimates.map(({ unit, total }) => [unit, total]))).toEqual(
    rows[0]!.estimateBelow,
  );
});
