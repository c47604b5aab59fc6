import { expect, it } from "vitest";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { revertEntry } from "@/lib/tracker/history/revert";
import { outdatedEntries } from "@/lib/tracker/history/revert-obstacles";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { entriesOf, expectDenial, missing } from "@/test/expectations";
import { aMember, aProject, grant, storedTicket } from "@/test/factories";
import { linksOf, manyTickets, putUnder, relate } from "@/test/links";
import { removeRelation } from "./remove";

async function aWorld() {
  const project = await aProject();
  const [a, b, c] = await manyTickets(project, 3);
  return { a, b, c, user: await aMember(project, "edit tickets", "change states") };
}

const entryOn = async (ticket, call) =>
  (await entriesOf(call)).find(
    ({ subject }) => subject.type === "ticket" && subject.id === ticket.id,
  );

const isOffered = async (user, entry) =>
  (await outdatedEntries(user, [{ entry, changes: entry.lines }])).size === 0;

it.each(["blocks", "blocked_by", "relates", "parent"] as const)(
  "reverts adding and removing %s, from the history of either end",
  async (kind) => {
    const { a, b, user } = await aWorld();
    for (const end of [a, b]) {
      const added = await entryOn(end, () =>
        kind === "parent" ? putUnder(a, b) : relate(a, kind, b),
      );
      const links = await linksOf(a);
      expect(await isOffered(user, added)).toBe(true);
      const removed = await entryOn(end, () => revertEntry(user, added.id));
      expect(await linksOf(a)).toEqual([]);
      expect([await isOffered(user, added), await isOffered(user, removed)]).toEqual([false, true]);
      await expect(revertEntry(user, added.id)).rejects.toThrow("has changed since");

      await revertEntry(user, removed.id);
      expect(await linksOf(a)).toEqual(links);
      await revertEntry(user, added.id);
    }
  },
);

it("gives a child its old parent back, and from a parent's history leaves its other changes", async () => {
  const { a, b, c, user } = await aWorld();
  await putUnder(a, b);
  for (const [end, title] of [
    [a, "Step"],
    [b, "Moved"],
    [c, "Moved"],
  ] as const) {
    const entry = await entryOn(end, () =>
      updateTicket(user, a.id, { parentId: c.id, title: "Moved" }),
    );
    expect(await isOffered(user, entry)).toBe(true);
    await revertEntry(user, entry.id);
    expect(await linksOf(a)).toEqual([`${a.id} child_of ${b.id}`]);
    expect((await storedTicket(a)).title).toBe(title);
  }
});

it("refuses to bring back a link that would now make a circle, or replace a newer parent", async () => {
  const { a, b, c, user } = await aWorld();
  const unblocked = await removeRelation(user, (await relate(a, "blocks", b)).id);
  await relate(b, "blocks", a);
  await expect(revertEntry(user, unblocked.entryId)).rejects.toThrow("would make a circle");

  await putUnder(a, b);
  const left = await entryOn(b, () => putUnder(a, null));
  await putUnder(a, c);
  expect(await isOffered(user, left)).toBe(false);
  await expect(revertEntry(user, left.id)).rejects.toThrow(`#${a.id} has another parent now`);
});

it("does not offer to revert a marking once the duplicate has been reopened", async () => {
  const { a, b, user } = await aWorld();
  const marked = await entryOn(b, () => relate(a, "duplicates", b));
  expect(await isOffered(user, marked)).toBe(true);
  await updateTicket(user, a.id, { stateId: 2 });
  expect(await isOffered(user, marked)).toBe(false);
  await expect(revertEntry(user, marked.id)).rejects.toThrow("State has changed since");
  expect(await linksOf(a)).toHaveLength(1);
});

it("needs sight of the other end, and the right to edit it if the link changes it", async () => {
  const { a, user } = await aWorld();
  const there = await aProject();
  const [other] = await manyTickets(there, 1);
  const entry = await entryOn(a, () => relate(a, "blocks", other));
  await expect(revertEntry(user, entry.id)).rejects.toThrow(missing("entry"));
  await grant(user, there, "view");
  expect(await isOffered(user, entry)).toBe(false);
  await expectDenial(
    () => revertEntry(user, entry.id),
    `This changes #${other.id}, and you cannot edit tickets on its project.`,
    () => grant(user, there, "edit tickets"),
  );
});

it("sets a parent in bulk, and undoes that and single links as batches", async () => {
  const { a, b, c, user } = await aWorld();
  const result = await bulkEdit(user, { tickets: [a.id, b.id, c.id], change: { parentId: b.id } });
  expect(result).toMatchObject({
    changed: [a.id, c.id],
    skipped: [{ id: b.id, reason: "Parent cannot be the ticket itself." }],
  });
  const undone = { changed: [a.id, c.id], skipped: [] };
  expect(await undoBatch(user, result.firstEntryId)).toMatchObject(undone);

  for (const kind of ["relates", "blocks", "blocked_by"] as const) {
    for (const other of [a, c]) {
      const { entryId } = await relate(b, kind, other, user);
      expect((await undoBatch(user, entryId)).skipped).toEqual([]);
    }
  }
  expect(await linksOf(b)).toEqual([]);
});
