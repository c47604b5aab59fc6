import { expect, it } from "vitest";
import { describeLine } from "@/lib/core/journal";
import { REFUSALS, system } from "@/lib/core/permissions";
import { revertEntry } from "@/lib/tracker/history/revert";
import { aClient } from "@/test/api";
import { entryOf, expectDenial } from "@/test/expectations";
import { aMember, aProject, aTicket, grant, storedTicket } from "@/test/factories";
import { projectJournal } from "./journal";
import { getStoredProject } from "./stored";
import { updateProject } from "./update";

it("turns estimates on for a unit alone, and not for a project that is sent back as it was read", async () => {
  const project = await aProject();
  const { call, json } = await aClient(await aMember(project, "manage"));
  const path = `projects/${project.id}`;
  const off = { uses_estimates: false, estimate_unit: "hours", tracks_time: false };
  expect(await json("PATCH", path, await json("GET", path))).toMatchObject(off);
  expect(await json("PATCH", path, { estimate_unit: "hours" })).toMatchObject({
    uses_estimates: true,
  });
  expect((await call("PATCH", path, { estimate_unit: "days" })).status).toBe(422);
});

it("tells of the settings in history, and lets a project admin revert them", async () => {
  const project = await aProject();
  const ticket = await aTicket(project, { estimate: 3 });
  const entry = await entryOf(
    () => updateProject(system, project.id, { estimateUnit: "points", tracksTime: true }),
    "project",
  );
  expect(entry.lines.map((line) => describeLine(projectJournal, line))).toEqual([
    "Estimates were turned on",
    'Estimate unit was modified from "hours" to "points"',
    "Time tracking was turned on",
  ]);
  expect((await storedTicket(ticket)).estimate).toBe(3);

  const user = await aMember(project, "edit tickets");
  await expectDenial(
    () => revertEntry(user, entry.id),
    REFUSALS.manage,
    () => grant(user, project, "manage"),
  );
  expect(await getStoredProject(system, project.id)).toMatchObject({
    usesEstimates: false,
    estimateUnit: "hours",
    tracksTime: false,
  });
});

it("leaves estimates off when only the unit is reverted", async () => {
  const { id } = await aProject();
  const change = { usesEstimates: false, estimateUnit: "points" };
  await revertEntry(system, (await updateProject(system, id, change)).entryId);
  expect(await getStoredProject(system, id)).toMatchObject({
    usesEstimates: false,
    estimateUnit: "hours",
  });
});
