import { expect, it } from "vitest";
import { REFUSALS, system } from "@/lib/core/permissions";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { createComment } from "@/lib/tracker/comments/create";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { setWorkflow } from "@/lib/tracker/workflows/set";
import { aField, aMember, aProject, aTicket, grant } from "@/test/factories";
import { linkAll, manyTickets, stateOf } from "@/test/links";
import { anOwnState } from "@/test/workflows";
import { childrenOf } from "./children";

const [NEW, OPEN, CLOSED] = [1, 2, 3];
const statesOf = (...tickets) => Promise.all(tickets.map(stateOf));

async function aParent() {
  const project = await aProject();
  const [parent] = await manyTickets(project, 1);
  const user = await aMember(project, "edit tickets", "change states");
  const aChild = (values = {}, where = project) =>
    aTicket(where, { parentId: parent.id, ...values });
  const close = async (stateId = CLOSED) =>
    (await updateTicket(user, parent.id, { stateId, closeChildren: true })).children;
  return { project, parent, user, aChild, close };
}

it("closes the open descendants that the actor sees, and one undo reopens them all", async () => {
  const { parent, user, aChild, close } = await aParent();
  const done = await aChild({ stateId: CLOSED });
  const grandchild = await aChild({ parentId: done.id, stateId: OPEN });
  const hidden = await aChild({ confidential: true });
  const belowHidden = await aChild({ parentId: hidden.id });
  const now = () => statesOf(parent, done, grandchild, hidden, belowHidden);

  const { firstEntryId, ...result } = await close();
  expect(result).toEqual({ changed: [grandchild.id], skipped: [] });
  expect(await now()).toEqual(["Closed", "Closed", "Closed", "New", "New"]);
  await undoBatch(user, firstEntryId);
  expect(await now()).toEqual(["New", "Closed", "Open", "New", "New"]);
});

it("closes none unless asked to and the parent is closed, which a comment can do too", async () => {
  const { parent, user, aChild, close } = await aParent();
  const child = await aChild();
  await updateTicket(user, parent.id, { stateId: CLOSED });
  await close(OPEN);
  expect(await stateOf(child)).toBe("New");
  await createComment(user, parent.id, { text: "Done", stateId: CLOSED, closeChildren: true });
  expect(await stateOf(child)).toBe("Closed");
});

it("gives each child the nearest state of its own project", async () => {
  const { project, user, aChild, close } = await aParent();
  const [own, plain] = [await aProject(), await aProject()];
  await grant(user, { id: null }, "view", "change states");
  await anOwnState(own, "Dropped", "cancelled");
  const children = [await aChild(), await aChild({}, own), await aChild({}, plain)];
  await close(await anOwnState(project, "Declined", "cancelled"));
  expect(await statesOf(...children)).toEqual(["Declined", "Dropped", "Closed"]);
});

it("says which children stay open, and why", async () => {
  const { project, user, aChild, close } = await aParent();
  const [readOnly, strict, endless] = [await aProject(), await aProject(), await aProject()];
  await grant(user, readOnly, "view");
  await grant(user, strict, "view", "change states");
  await grant(user, endless, "view", "change states");
  await setWorkflow(system, endless.id, { stateIds: [NEW] });
  const transitions = [{ to_state_id: CLOSED, by: { assignee: true } }];
  await setWorkflow(system, strict.id, { transitions });
  const asking = await aProject();
  await grant(user, asking, "view", "change states", "edit tickets");
  await aField(asking, { key: "fix", requiredStateIds: [CLOSED] });

  const closable = [
    await aChild({}, project),
    await aChild({ assigneeId: user.id }, strict),
    await aChild({ fields: { fix: "1.2" } }, asking),
  ];
  const stuck = [];
  for (const where of [asking, readOnly, strict, endless]) stuck.push(await aChild({}, where));
  const { changed, skipped } = await close();
  expect(changed).toEqual(closable.map(({ id }) => id));
  expect(skipped).toEqual(
    [
      'Fix is needed for the state "Closed".',
      REFUSALS["change states"],
      "Only the assignee may move it to “Closed”. You cannot move it to any other state.",
      "Its project has no closed state.",
    ].map((reason, index) => ({ id: stuck[index].id, reason })),
  );
  expect(await statesOf(...stuck)).toEqual(["New", "New", "New", "New"]);
});

it("closes 1,000 children, and undoes that but for one that has changed since", async () => {
  const { project, parent, user, close } = await aParent();
  const children = await manyTickets(project, 1000);
  await linkAll(children, "child_of", parent);
  const { changed, firstEntryId } = await close();
  expect(changed).toHaveLength(1000);

  const last = children.at(-1);
  await updateTicket(system, last.id, { stateId: OPEN });
  const undone = await undoBatch(user, firstEntryId);
  expect(undone.changed).toHaveLength(1000);
  expect(undone.skipped).toEqual([
    { id: last.id, reason: expect.stringContaining("changed since") },
  ]);
  const { progress, children: page } = await childrenOf(user, parent.id, { page: 20 });
  expect([progress.open, page.length, page.at(-1).id]).toEqual([1000, 50, last.id]);
});
