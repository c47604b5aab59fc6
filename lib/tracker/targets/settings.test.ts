import { expect, it } from "vitest";
import { describeLine } from "@/lib/core/journal";
import { REFUSALS, system } from "@/lib/core/permissions";
import { revertEntry } from "@/lib/tracker/history/revert";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import { entryOf, expectDenial, expectInvalid, expectRefusal, missing } from "@/test/expectations";
import { aMember, aUser, grant } from "@/test/factories";
import { UNSET } from "./input";
import { targetsJournal } from "./journal";
import { getTargets } from "./settings";
import { updateTargets } from "./update";

const DAY = [{ from: "09:00", to: "17:00" }];

it("lets only the project's admins read and change them", async () => {
  const desk = await aDesk();
  const [member, stranger] = [await aMember(desk, "view internal"), await aUser()];
  await expectRefusal(() => updateTargets(stranger, desk.id, { hours: 1 }), missing("project"));
  await expectRefusal(() => getTargets(member, desk.id), REFUSALS.manage);
  await expectDenial(
    () => updateTargets(member, desk.id, { timeZone: "Asia/Tokyo" }),
    REFUSALS.manage,
    () => grant(member, desk, "manage"),
  );
});

it("words each change in history, and undoes it, the first too", async () => {
  const { id } = await aDesk();
  const change = (values: object) =>
    entryOf(() => updateTargets(system, id, values), targetsJournal.type);
  const first = await change({
    hours: { monday: DAY, tuesday: DAY },
    answerMinutes: { low: 90, high: 30 },
  });
  const before = await getTargets(system, id);
  const second = await change({
    timeZone: "Europe/Berlin",
    hours: { monday: DAY, friday: [{ from: "22:00", to: "24:00" }] },
    holidays: ["2026-12-26", "2026-12-25", "2026-12-25"],
    answerMinutes: { low: null, high: 60, urgent: 15 },
  });
  expect(first.lines.map((line) => describeLine(targetsJournal, line))).toContain(
    "Working hours were set to 09:00–17:00 on Monday and Tuesday",
  );
  expect(second.lines.map((line) => describeLine(targetsJournal, line))).toEqual([
    'Time zone was modified from "UTC" to "Europe/Berlin"',
    "Working hours were modified from 09:00–17:00 to none on Tuesday; from none to 22:00–24:00 on Friday",
    "Holidays: 2026-12-25, 2026-12-26 were added",
    "First answer: low (1 h 30 min) was removed, high was modified from 30 min to 1 h, urgent was set to 15 min",
  ]);

  await expectRefusal(
    () => revertEntry(system, first.id),
    "Time zone has changed since, so this cannot be reverted.",
  );
  await revertEntry(system, second.id);
  expect(await getTargets(system, id)).toEqual(before);
  await revertEntry(system, first.id);
  expect((await getTargets(system, id)).settings).toEqual(UNSET);
});

it("names what is wrong with bad settings", async () => {
  const { id } = await aDesk();
  const range = "for low priority must be a whole number from 5 to 524160, or null";
  for (const [values, field, problem] of [
    [{ hours: {} }, "hours", "must include some working time"],
    [{ hours: { mon: DAY } }, "hours", "must be an object whose keys are among monday to sunday"],
    [
      { hours: { friday: [{ from: "9", to: "17:00" }] } },
      "hours",
      'on Friday must be a list of times such as {"from": "09:00", "to": "17:00"}',
    ],
    [{ timeZone: "Mars/Olympus" }, "timeZone", "is not a known time zone"],
    [
      { holidays: ["2026-02-30"] },
      "holidays",
      'must be days such as 2026-12-25, and "2026-02-30" is not one',
    ],
    [{ holidays: Array(501).fill("x") }, "holidays", "are too many (maximum is 500)"],
    [{ answerMinutes: { low: 0 } }, "answerMinutes", range],
    [{ closeMinutes: { low: 1e12 } }, "closeMinutes", range],
    [
      { hours: { monday: DAY }, closeMinutes: { low: 30_000 } },
      "closeMinutes",
      "for low priority can't be more than a year of working hours (416 h)",
    ],
    [
      { answerMinutes: { low: 60 }, closeMinutes: { low: 30 } },
      "closeMinutes",
      "for low priority can't be less than for the first answer",
    ],
  ] as const) {
    await expectInvalid(() => updateTargets(system, id, values), { [field]: problem });
  }
});

it("serves them in the API, where what is left out stays", async () => {
  const desk = await aDesk();
  const { json, call } = await aClient(await aMember(desk, "manage"));
  const path = `projects/${desk.id}/desk/targets`;
  await json("PATCH", path, {
    time_zone: "Asia/Tokyo",
    hours: { monday: DAY },
    answer_minutes: { low: 90 },
  });
  await json("PATCH", path, { answer_minutes: { urgent: 15 } });
  expect(await json("GET", path)).toMatchObject({
    time_zone: "Asia/Tokyo",
    hours: { monday: DAY, sunday: [] },
    answer_minutes: { low: 90, normal: null, urgent: 15 },
  });
  expect((await call("PATCH", path, { hours: {} })).status).toBe(422);
});
