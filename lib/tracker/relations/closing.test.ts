import { expect, test } from "vitest";
import { withClosedChildren } from "@/lib/channels/web/closed-children";
import { system } from "@/lib/core/permissions";
import { Missing } from "@/lib/platform/errors";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { createComment } from "@/lib/tracker/comments/create";
import { placeTicket } from "@/lib/tracker/placement/place";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { expectDenial } from "@/test/expectations";
import { aMember, aProject, aTicket, grant, stateId } from "@/test/factories";
import { askingAboutChildren } from "./closing";

async function aFamily(child = {}) {
  const project = await aProject();
  const user = await aMember(project, "edit tickets", "change states");
  const parent = await aTicket(project);
  const below = await aTicket(project, { parentId: parent.id, ...child });
  return { project, user, parent, child: below, closing: { stateId: await stateId("Closed") } };
}

const closed = (...tickets) =>
  Promise.all(tickets.map(async ({ id }) => (await getTicket(system, id)).state.closed));

const update = (user, { id }, input) =>
  askingAboutChildren(user, {
    ticketIds: [id],
    input,
    verb: (tx, values) => updateTicket.within(tx, user, id, values),
  });

test.each([
  ["an edit", (tx, user, id, input) => updateTicket.within(tx, user, id, input)],
  [
    "a comment",
    (tx, user, id, input) => createComment.within(tx, user, id, { ...input, text: "Done" }),
  ],
  ["a card's move", (tx, user, id, input) => placeTicket.within(tx, user, id, input)],
  ["a bulk edit", (tx, user, id, change) => bulkEdit.within(tx, user, { tickets: [id], change })],
])("%s waits for the answer, and then closes all levels with one Undo", async (_, verb) => {
  const { project, user, parent, child, closing } = await aFamily();
  const grandchild = await aTicket(project, { parentId: child.id });
  const close = (input) =>
    askingAboutChildren(user, {
      ticketIds: [parent.id],
      input,
      verb: (tx, values) => verb(tx, user, parent.id, values),
    });

  const refusal = await close(closing).catch((error) => error);
  expect(refusal).toBeInstanceOf(Missing);
  expect(refusal.message).toBe(`#${parent.id} has 2 open sub-tickets.`);
  expect(await closed(parent, child, grandchild)).toEqual([false, false, false]);

  const { children } = await close({ ...closing, closeChildren: true });
  expect(await closed(parent, child, grandchild)).toEqual([true, true, true]);
  await undoBatch(user, children.firstEntryId);
  expect(await closed(parent, child, grandchild)).toEqual([false, false, false]);

  await close({ ...closing, closeChildren: false });
  expect(await closed(parent, child, grandchild)).toEqual([true, false, false]);
});

test("nothing is asked about hidden children, or by an edit that closes nothing", async () => {
  const hiding = await aFamily({ confidential: true });
  expect((await getTicket(hiding.user, hiding.parent.id)).linked).toBe(false);
  await update(hiding.user, hiding.parent, hiding.closing);
  expect(await closed(hiding.parent, hiding.child)).toEqual([true, false]);

  const { user, parent, child, closing } = await aFamily();
  expect((await getTicket(user, parent.id)).linked).toBe(true);
  await update(user, parent, { title: "Still open", closeChildren: true });
  await update(user, parent, { ...closing, closeChildren: false });
  await update(user, parent, { title: "Closed already" });
  expect(await closed(parent, child)).toEqual([true, false]);
});

test("nothing is asked if the children are closed by the same bulk edit", async () => {
  const { user, parent, child, closing } = await aFamily();
  const tickets = [parent.id, child.id];
  await askingAboutChildren(user, {
    ticketIds: tickets,
    input: closing,
    verb: (tx, change) => bulkEdit.within(tx, user, { tickets, change }),
  });
  expect(await closed(parent, child)).toEqual([true, true]);
});

test("the notice names those that could not be closed", async () => {
  const { user, parent, closing } = await aFamily();
  const other = await aProject();
  await grant(user, other, "view");
  const stuck = await aTicket(other, { parentId: parent.id });
  const { children } = await update(user, parent, { ...closing, closeChildren: true });
  expect(withClosedChildren({ notice: "Saved." }, children)).toMatchObject({
    notice: "Saved. 1 sub-ticket has been closed too. 1 sub-ticket could not be closed.",
    details: [`#${stuck.id}: You cannot change states on this project.`],
  });
});

test("the answer gives no right to close", async () => {
  const { project, parent, closing } = await aFamily();
  const viewer = await aMember(project);
  await expectDenial(
    () => update(viewer, parent, { ...closing, closeChildren: true }),
    "You cannot change states on this project.",
    () => grant(viewer, project, "change states"),
  );
});
