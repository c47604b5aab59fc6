import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { Bulk } from "@/lib/core/journal";
import { system } from "@/lib/core/permissions";
import { addDays } from "@/lib/platform/time/days";
import { today } from "@/lib/platform/time/format";
import { deleteState } from "@/lib/tracker/states/delete";
import { updateState } from "@/lib/tracker/states/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeTicket } from "@/lib/tracker/trash/purge";
import { aMember, aMilestone, aProject, aTicket, stateId } from "@/test/factories";
import { NOON_ZONE, dateEntriesAfter, daysPass, lastEntryId } from "@/test/milestones/clock";
import { anOwnState } from "@/test/workflows";
import { closeMilestone, reopenMilestone } from "../close";
import { getMilestone } from "../queries";
import { updateMilestone } from "../update";
import { MAX_POINTS, burnUp } from "./burn-up";
import { recordSteps } from "./steps";

const pointsOf = async ({ id }, reader = system, timeZone = NOON_ZONE) =>
  (await burnUp({ ...reader, timeZone }, await getMilestone(reader, id))).points;

/** Each day's tickets as "open/done/cancelled". */
const chartOf = async (milestone, reader = system) =>
  (await pointsOf(milestone, reader)).map(({ count }) => Object.values(count).join("/"));

async function aPlan() {
  const project = await aProject();
  const milestone = await aMilestone(project);
  const add = (values = {}) => aTicket(project, { milestoneId: milestone.id, ...values });
  return { project, milestone, add };
}

it("ends at the closing, whatever happens to the tickets afterwards, and goes on once reopened", async () => {
  const { project, milestone, add } = await aPlan();
  const done = await anOwnState(project, "Shipped", "done");
  const [carried, finished] = [await add(), await add()];
  await daysPass();
  await updateTicket(system, finished.id, { stateId: done });
  const next = await aMilestone(project, { name: "2.0" });
  await closeMilestone(system, milestone.id, { carryTo: next.id });
  await updateTicket(system, carried.id, { stateId: done });
  await updateState(system, done, { category: "cancelled" });
  await daysPass(2);
  await deleteState(system, done, { replacementId: await stateId("Open") });
  expect(await chartOf(milestone)).toEqual(["2/0/0", "1/1/0"]);

  await reopenMilestone(system, milestone.id);
  expect(await chartOf(milestone)).toEqual(["2/0/0", "0/0/1", "0/0/1", "1/0/0"]);
});

it("counts the tickets that the reader sees today, on the days when they were in it", async () => {
  const { project, milestone, add } = await aPlan();
  const [moved, restored, trashed, hidden] = [await add(), await add(), await add(), await add()];
  await daysPass();
  await moveTicket(system, moved.id, { projectId: (await aProject()).id });
  await deleteTicket(system, restored.id);
  await daysPass();
  await restoreTicket(system, restored.id);
  await deleteTicket(system, trashed.id);
  await updateTicket(system, hidden.id, { confidential: true });

  expect(await chartOf(milestone)).toEqual(["3/0/0", "1/0/0", "2/0/0"]);
  expect(await chartOf(milestone, await aMember(project))).toEqual(["1/0/0", "0/0/0", "1/0/0"]);
  await purgeTicket(system, trashed.id);
  expect(await chartOf(milestone)).toEqual(["3/0/0", "1/0/0", "2/0/0"]);
});

it("adds an imported ticket on the day of the import, however old it is", async () => {
  const { milestone, add } = await aPlan();
  const model = await add({ estimate: 0.1 });
  await daysPass();
  await db().transaction(async (tx) => {
    const bulk = await Bulk.start(tx, { id: null, via: "import" });
    const [id] = await bulk.reserveIds(ticketJournal, 1);
    const times = { createdAt: new Date("2015-01-01"), importedAt: new Date() };
    await bulk.create(ticketJournal, [{ ...model, ...times, id, estimate: 0.2 } as never]);
    await recordSteps(tx, eq(tickets.id, id));
  });
  expect((await pointsOf(milestone)).map(({ estimate }) => estimate.open)).toEqual([0.1, 0.3]);
});

it("ends each day at midnight in the reader's zone, also when the clocks change", async () => {
  const before = await lastEntryId();
  const { milestone, add } = await aPlan();
  await dateEntriesAfter(before, new Date("2021-03-27T12:00Z"));
  for (const time of ["2021-03-28T21:59:59.999Z", "2021-03-28T22:00Z"]) {
    const last = await lastEntryId();
    await add();
    await dateEntriesAfter(last, new Date(time));
  }
  const last = await lastEntryId();
  await closeMilestone(system, milestone.id);
  await dateEntriesAfter(last, new Date("2021-03-29T12:00Z"));

  const openIn = async (zone) =>
    (await pointsOf(milestone, system, zone)).map(({ count }) => count.open);
  expect(await openIn("Europe/Berlin")).toEqual([0, 1, 2]);
  expect(await openIn("UTC")).toEqual([0, 2, 2]);
});

it("starts on the start date once that has come, and bounds the points of a long milestone", async () => {
  const { milestone, add } = await aPlan();
  await add();
  await daysPass(1500);
  await add();
  const now = today(Date.now(), NOON_ZONE);
  const points = await pointsOf(milestone);
  expect(points.length).toBeLessThanOrEqual(MAX_POINTS);
  expect(points[0]).toMatchObject({ day: addDays(now, -1500), count: { open: 1 } });
  expect(points.at(-1)).toMatchObject({ day: now, count: { open: 2 } });

  await updateMilestone(system, milestone.id, { startOn: addDays(now, -1) });
  expect(await chartOf(milestone)).toEqual(["1/0/0", "2/0/0"]);
  await updateMilestone(system, milestone.id, { startOn: addDays(now, 1) });
  expect(await pointsOf(milestone)).toEqual(points);
});
