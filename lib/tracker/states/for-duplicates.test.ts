import { expect, it } from "vitest";
import { REFUSALS, system } from "@/lib/core/permissions";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { revertEntry } from "@/lib/tracker/history/revert";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { getWorkflow } from "@/lib/tracker/workflows/queries";
import { setWorkflow } from "@/lib/tracker/workflows/set";
import { changeWorkflow } from "@/lib/tracker/workflows/step";
import { expectDenial } from "@/test/expectations";
import { aMember, aProject, aTicket, grant } from "@/test/factories";
import { manyTickets, relate, stateOf } from "@/test/links";
import { anOwnState, statesIn } from "@/test/workflows";
import { createState } from "./create";
import { deleteState } from "./delete";

const [NEW, OPEN, CLOSED] = [1, 2, 3];

async function aDuplicateIn(project, values = {}) {
  const ticket = await aTicket(project, values);
  await relate(ticket, "duplicates", await aTicket(project));
  return getTicket(system, ticket.id);
}

it("the first duplicates give their project one cancelled state, which an undo leaves", async () => {
  const [project, other] = [await aProject(), await aProject({ authorsEdit: true })];
  const [original, first, second] = await manyTickets(project, 3);
  const user = await aMember(project, "edit tickets");
  const mark = (ticket) => relate(ticket, "duplicates", original, user);
  let marked;
  await expectDenial(
    async () => ([marked] = await Promise.all([mark(first), mark(second)])),
    REFUSALS["change states"],
    () => grant(user, project, "change states"),
  );
  expect((await getTicket(user, second.id)).state.category).toBe("cancelled");
  await undoBatch(user, marked.entryId);
  expect(await stateOf(first)).toBe("New");
  expect(await statesIn(project)).toBe("New*, Open, Closed, Duplicate");

  const author = await aMember(other, "create tickets");
  const { authorStates } = await getTicket(author, (await aTicket(other, {}, author)).id);
  expect([await statesIn(other), authorStates]).toEqual(["New*, Open, Closed", [CLOSED]]);
});

it("the project still follows the site, whose new state can take the name", async () => {
  const project = await aProject();
  const ticket = await aDuplicateIn(project);
  const { id } = await createState(system, { name: "duplicate", category: "done" });
  expect(await statesIn(project)).toBe("New*, Open, Closed, duplicate, Closed as duplicate");
  expect(await stateOf(ticket)).toBe("Closed as duplicate");
  expect((await aDuplicateIn(await aProject())).state.name).toBe("Closed as duplicate");
  await deleteState(system, id, {});
});

it("a project that has chosen its states gets it last", async () => {
  const project = await aProject();
  await setWorkflow(system, project.id, { stateIds: [CLOSED, NEW] });
  await aDuplicateIn(project);
  expect(await statesIn(project)).toBe("Closed, New*, Duplicate");
});

it.each([
  [
    "removing",
    (project, id) => changeWorkflow(system, project.id, id, { step: "drop", replacementId: OPEN }),
  ],
  ["deleting", (_, id) => deleteState(system, id, { replacementId: OPEN })],
])("%s it can be undone, and otherwise lasts", async (_, remove) => {
  const project = await aProject();
  const ticket = await aDuplicateIn(project);
  await revertEntry(system, (await remove(project, ticket.state.id)).entryId);
  expect(await stateOf(ticket)).toBe("Duplicate");
  expect(await statesIn(project)).toBe("New*, Open, Closed, Duplicate");
  expect((await getWorkflow(system, project.id)).followsSite).toBe(true);

  await remove(project, ticket.state.id);
  await setWorkflow(system, project.id, { stateIds: null });
  expect(await statesIn(project)).toBe("New*, Open, Closed");
});

it("in a project with transitions, it is entered by those who may close as done, from the same states", async () => {
  const project = await aProject();
  const [original, early, late] = await manyTickets(project, 3);
  await updateTicket(system, late.id, { stateId: OPEN });
  const closing = { from_state_ids: [OPEN], to_state_id: CLOSED, by: { rights: ["tag"] } };
  await setWorkflow(system, project.id, { transitions: [{ to_state_id: OPEN }, closing] });
  const user = await aMember(project, "edit tickets", "change states");
  const mark = (ticket) => relate(ticket, "duplicates", original, user);

  await expect(mark(late)).rejects.toThrow(/^Only .* may move it to “Duplicate”/);
  expect(await statesIn(project)).toBe("New*, Open, Closed");
  await grant(user, project, "tag");
  await mark(late);
  const { state } = await getTicket(user, late.id);
  expect(state.category).toBe("cancelled");
  await expect(mark(early)).rejects.toThrow("“Duplicate” can only be entered from “Open”.");
  expect((await getWorkflow(system, project.id)).transitions).toMatchObject([
    { to_state_id: OPEN },
    closing,
    { ...closing, to_state_id: state.id },
  ]);
});

it("none is added despite a dropped cancelled state, or for a confidential ticket", async () => {
  const [chosen, plain] = [await aProject(), await aProject()];
  await anOwnState(chosen, "Declined", "cancelled");
  await setWorkflow(system, chosen.id, { stateIds: null });
  for (const project of [chosen, plain]) {
    const ticket = await aDuplicateIn(project, { confidential: project === plain });
    expect([ticket.state.name, await statesIn(project)]).toEqual(["Closed", "New*, Open, Closed"]);
  }
});
