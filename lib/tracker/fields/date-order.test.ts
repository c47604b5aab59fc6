import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { revertEntry } from "@/lib/tracker/history/revert";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aClient } from "@/test/api";
import { entryOf, expectInvalid, expectRefusal } from "@/test/expectations";
import { aProject, aTicket, anAdmin, storedTicket } from "@/test/factories";

const WEEK = { startOn: "2030-01-07", dueOn: "2030-01-11" };
const TOO_LATE = { startOn: "can't be after the due date" };

it("lets a ticket start on the day that it is due, and not after", async () => {
  const project = await aProject();
  const oneDay = { ...WEEK, startOn: WEEK.dueOn };
  expect(await aTicket(project, oneDay)).toMatchObject(oneDay);
  await expectInvalid(() => aTicket(project, { ...WEEK, startOn: "2030-01-12" }), TOO_LATE);
});

it("checks a change against the stored date, and blames the field that was changed", async () => {
  const { id } = await aTicket(await aProject(), WEEK);
  await expectInvalid(() => updateTicket(system, id, { startOn: "2030-01-12" }), TOO_LATE);
  await expectInvalid(() => updateTicket(system, id, { dueOn: "2030-01-06" }), {
    dueOn: "can't be before the start date",
  });
  for (const dates of [
    { startOn: "2031-01-01", dueOn: "2031-01-02" },
    { startOn: "2032-01-01", dueOn: null },
  ]) {
    await updateTicket(system, id, dates);
    expect(await storedTicket({ id })).toMatchObject(dates);
  }
});

it("refuses one of two concurrent changes that together would put the start after the due date", async () => {
  const { id } = await aTicket(await aProject(), WEEK);
  const results = await Promise.allSettled([
    updateTicket(system, id, { startOn: "2030-01-10" }),
    updateTicket(system, id, { dueOn: "2030-01-08" }),
  ]);
  expect(results.flatMap(({ reason }) => reason?.status ?? [])).toEqual([422]);
});

it("refuses a revert that would put the due date before the start", async () => {
  const { id } = await aTicket(await aProject(), WEEK);
  const postponed = await entryOf(() => updateTicket(system, id, { dueOn: "2030-02-01" }));
  await updateTicket(system, id, { startOn: "2030-01-20" });
  await expectRefusal(
    () => revertEntry(system, postponed.id),
    "Due date can't be before the start date.",
  );
});

it("skips in a bulk edit the tickets that are due earlier, and says why", async () => {
  const project = await aProject();
  const [due, open] = [await aTicket(project, WEEK), await aTicket(project)];
  const result = await bulkEdit(system, {
    tickets: [due.id, open.id],
    change: { startOn: "2030-03-01" },
  });
  expect(result).toMatchObject({
    changed: [open.id],
    skipped: [{ id: due.id, reason: "Start date can't be after the due date." }],
  });
});

it("names the field in the API's refusal", async () => {
  const { id } = await aTicket(await aProject(), WEEK);
  const answer = await (
    await aClient(await anAdmin())
  ).call("PATCH", `tickets/${id}`, { start_on: "2030-01-12" });
  expect([answer.status, (await answer.json()).fields]).toEqual([
    422,
    { start_on: [TOO_LATE.startOn] },
  ]);
});
