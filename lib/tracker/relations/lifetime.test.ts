import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { restoreProject } from "@/lib/tracker/projects/restore";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { purgeProject, purgeTicket } from "@/lib/tracker/trash/purge";
import { aProject } from "@/test/factories";
import { linksOf, manyTickets, putUnder, relate } from "@/test/links";
import { childrenOf } from "./children";
import { ancestorsOf, relationsOf } from "./queries";

/** A ticket in a project of its own, between a parent that it blocks and a child that duplicates it. */
async function aMiddle() {
  const [here, there] = [await aProject(), await aProject()];
  const [[top, bottom], [middle]] = [await manyTickets(here, 2), await manyTickets(there, 1)];
  await putUnder(middle, top);
  await putUnder(bottom, middle);
  await relate(middle, "blocks", top);
  await relate(bottom, "duplicates", middle);
  const shown = async () => [
    (await childrenOf(system, top.id)).paging.total,
    (await ancestorsOf(system, bottom.id)).length,
    (await relationsOf(system, top.id)).length,
    (await relationsOf(system, bottom.id)).length,
  ];
  return { here, there, top, middle, bottom, shown };
}

const WHOLE = [1, 2, 1, 1];

it("a move keeps a ticket's links", async () => {
  const { here, middle, shown } = await aMiddle();
  await moveTicket(system, middle.id, { projectId: here.id });
  expect(await shown()).toEqual(WHOLE);
});

it.each([
  ["ticket", "middle", deleteTicket, restoreTicket, purgeTicket],
  ["project", "there", deleteProject, restoreProject, purgeProject],
] as const)(
  "the trash hides a %s's links, restoring shows them, and a purge removes only them",
  async (_, name, remove, restore, purge) => {
    const world = await aMiddle();
    const { id } = world[name];
    await remove(system, id);
    expect(await world.shown()).toEqual([0, 0, 0, 0]);
    await restore(system, id);
    expect(await world.shown()).toEqual(WHOLE);

    await remove(system, id);
    await purge(system, id);
    expect(await linksOf(world.middle)).toEqual([]);
    await putUnder(world.top, world.bottom);
    expect(await ancestorsOf(system, world.top.id)).toMatchObject([world.bottom]);
  },
);
