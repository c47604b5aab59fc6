import { describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { createComment } from "@/lib/tracker/comments/create";
import { revertEntry } from "@/lib/tracker/history/revert";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { setWorkflow } from "@/lib/tracker/workflows/set";
import { entriesOf, expectRefusal } from "@/test/expectations";
import { aComment, aField, aMember, aProject, aTicket } from "@/test/factories";
import { linksOf, manyTickets, relate, stateOf, watchesOn } from "@/test/links";
import { anOwnState } from "@/test/workflows";
import { addRelation } from "./add";
import { removeRelation } from "./remove";

const [NEW, OPEN, CLOSED] = [1, 2, 3];
const watch = (user, ticket, watching = true) => watchTicket(user, ticket.id, { watching });

async function aPair() {
  const project = await aProject();
  const [original, duplicate, third] = await manyTickets(project, 3);
  const user = await aMember(project, "edit tickets", "change states");
  const mark = () => relate(duplicate, "duplicates", original, user);
  return { project, original, duplicate, third, user, mark };
}

describe("a duplicate's state", () => {
  it("is a cancelled one, and by preference one named for duplicates", async () => {
    const { project, original, duplicate, third, mark } = await aPair();
    await anOwnState(project, "Declined", "cancelled");
    await mark();
    await anOwnState(project, "Duplicate", "cancelled");
    await relate(original, "duplicated_by", third);
    expect(await Promise.all([original, duplicate, third].map(stateOf))).toEqual([
      "New",
      "Declined",
      "Duplicate",
    ]);
  });

  it("stays if it is closed already, or if its project has transitions and no closed state", async () => {
    const { project, original, duplicate, mark } = await aPair();
    await anOwnState(project, "Declined", "cancelled");
    await updateTicket(system, duplicate.id, { stateId: CLOSED });
    await mark();
    const endless = await aProject();
    await setWorkflow(system, endless.id, {
      stateIds: [NEW, OPEN],
      transitions: [{ to_state_id: OPEN }],
    });
    const [open] = await manyTickets(endless, 1);
    await relate(open, "duplicates", original);
    expect([await stateOf(duplicate), await stateOf(open)]).toEqual(["Closed", "New"]);
  });

  it("follows the transitions, and asks for required values", async () => {
    const { project, original, duplicate, user, mark } = await aPair();
    await anOwnState(project, "Duplicate", "cancelled");
    const declined = await anOwnState(project, "Declined", "cancelled");
    const allow = (id) => setWorkflow(system, project.id, { transitions: [{ to_state_id: id }] });
    await allow(CLOSED);
    await expectRefusal(mark, "No transition leads to “Duplicate”. You can move it to “Closed”.");

    await allow(declined);
    await aField(project, { key: "reason", requiredStateIds: [declined] });
    await expect(mark()).rejects.toThrow('Reason is needed for the state "Declined".');
    const input = { kind: "duplicates", ticketId: original.id, fields: { reason: "Twice" } };
    const { id } = await addRelation(user, duplicate.id, input);
    expect(await stateOf(duplicate)).toBe("Declined");
    // Taking back one's own change needs no transition.
    expect(await removeRelation(user, id)).toMatchObject({ reopened: true });
  });
});

it("a ticket has one original, and a hidden one gives way", async () => {
  const { original, duplicate, third, user, mark } = await aPair();
  await relate(duplicate, "duplicates", third);
  await expect(mark()).rejects.toThrow(`Ticket #${duplicate.id} already duplicates #${third.id}.`);
  await updateTicket(system, third.id, { confidential: true });
  const { id } = await mark();
  expect(await linksOf(duplicate)).toEqual([`${duplicate.id} duplicates ${original.id}`]);
  await removeRelation(user, id);
  expect(await stateOf(duplicate)).toBe("New");
});

describe("watchers", () => {
  it("are carried over in the same batch, if they see the original and did not stop watching", async () => {
    const { project, duplicate } = await aPair();
    const original = await aTicket(project, { confidential: true });
    const insider = () => aMember(project, "view confidential", "view internal");
    const [keen, noter, weary, gone] = [
      await insider(),
      await insider(),
      await insider(),
      await insider(),
    ];
    const outsider = await aMember(project);
    for (const user of [keen, weary, outsider]) await watch(user, duplicate);
    await createComment(noter, duplicate.id, { text: "Hm", internal: true });
    await watch(weary, original, false);
    await watch(gone, duplicate, false);

    const entries = await entriesOf(() => relate(duplicate, "duplicates", original));
    expect(await watchesOn(original)).toEqual([keen.id, { internal: noter.id }]);
    expect(new Set(entries.map(({ batchId }) => batchId)).size).toBe(1);
    expect(await watchesOn(duplicate)).toHaveLength(4);
  });

  it("go on watching after an undo only if they have another reason", async () => {
    const { project, original, duplicate, third, user, mark } = await aPair();
    const people = await Promise.all([1, 2, 3, 4, 5].map(() => aMember(project, "view internal")));
    const [idle, earlier, writer, twice, noter] = people.sort((a, b) => a.id - b.id);
    for (const person of people) await watch(person, duplicate);
    await watch(earlier, original);
    await watch(twice, third);
    await createComment(noter, original.id, { text: "Hm", internal: true });
    const first = await mark();
    const second = await relate(third, "duplicates", original);
    expect(await watchesOn(original)).toEqual([idle.id, earlier.id, writer.id, twice.id, noter.id]);

    await aComment(original, writer);
    await removeRelation(user, first.id);
    const hidden = { internal: noter.id };
    expect(await watchesOn(original)).toEqual([earlier.id, writer.id, twice.id, hidden]);
    await removeRelation(user, second.id);
    expect(await watchesOn(original)).toEqual([earlier.id, writer.id, hidden]);
  });
});

describe.each([
  ["from the duplicate", ({ duplicate, original }) => [duplicate, "duplicates", original]],
  ["from the original", ({ duplicate, original }) => [original, "duplicated_by", duplicate]],
])("marked %s", (_, argumentsFor) => {
  it.each([
    ["Undo", (user, { entryId }) => undoBatch(user, entryId)],
    ["Revert", (user, { entryId }) => revertEntry(user, entryId)],
    ["removing the relation", (user, { id }) => removeRelation(user, id)],
  ])("is all taken back by %s, which can be reverted in turn", async (_, undo) => {
    const pair = await aPair();
    const { original, duplicate, user } = pair;
    const now = async () => [
      await linksOf(original),
      await stateOf(duplicate),
      await watchesOn(original),
    ];
    await updateTicket(system, duplicate.id, { stateId: OPEN });
    await watch(user, duplicate);
    const [ticket, kind, other] = argumentsFor(pair);
    const marked = await relate(ticket, kind, other, user);

    let result;
    const entries = await entriesOf(async () => (result = await undo(user, marked)));
    expect(result.skipped ?? []).toEqual([]);
    expect(await now()).toEqual([[], "Open", []]);

    const own = entries.find(
      ({ subject }) => subject.type === "ticket" && subject.id === ticket.id,
    );
    await revertEntry(user, own.id);
    expect(await now()).toEqual([
      [`${duplicate.id} duplicates ${original.id}`],
      "Duplicate",
      [user.id],
    ]);
  });
});

it("removing the relation leaves a state that was chosen since, or that the actor may not change", async () => {
  const { project, original, duplicate, third, user, mark } = await aPair();
  await anOwnState(project, "Declined", "cancelled");
  const [first, second] = [await mark(), await relate(third, "duplicates", original)];
  await updateTicket(system, duplicate.id, { stateId: CLOSED });
  expect(await removeRelation(user, first.id)).toMatchObject({ reopened: false });
  await removeRelation(await aMember(project, "edit tickets"), second.id);
  expect([await stateOf(duplicate), await stateOf(third)]).toEqual(["Closed", "Declined"]);
  expect(await linksOf(original)).toEqual([]);
});
