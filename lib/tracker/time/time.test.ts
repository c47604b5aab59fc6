import { describe, expect, it, onTestFinished, vi } from "vitest";
import { archiveUser } from "@/lib/accounts/users/archive";
import { PRESETS, REFUSALS, system } from "@/lib/core/permissions";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { purgeTime } from "@/lib/tracker/trash/purge";
import {
  ADMINS_ONLY,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aMember, aUser, grant, revokeAll, shareWith } from "@/test/factories";
import { aTimedTicket, someTime, storedTime, trackTime } from "@/test/time";
import { deleteTime } from "./delete";
import { timeJournal } from "./journal";
import { logTime } from "./log";
import { restoreTime } from "./restore";
import { updateTime } from "./update";

describe("logging time", () => {
  it("stores a typed duration in minutes, as the actor's own", async () => {
    const { ticket, ada, ben } = await aTimedTicket();
    const input = {
      duration: "1,5",
      spentOn: "2026-01-05",
      note: " A\u0000 call ",
      userId: ben.id,
    };
    const entry = await expectJournalized(() => logTime(ada, ticket.id, input), timeJournal, {
      minutes: [null, 90],
      spentOn: [null, "2026-01-05"],
      note: [null, "A call"],
      user: [null, "Ada"],
    });
    expect(entry.subject.label).toBe("1h 30m by Ada on 5 January 2026");
  });

  it("is for today in the person's zone", async () => {
    const { project, ticket } = await aTimedTicket();
    vi.useFakeTimers({ toFake: ["Date"], now: new Date("2026-01-01T02:00:00Z") });
    onTestFinished(() => void vi.useRealTimers());
    const days = [];
    for (const timeZone of ["America/Los_Angeles", null]) {
      const user = await aUser({ timeZone });
      await grant(user, project, ...PRESETS.Member);
      days.push((await logTime(user, ticket.id, { minutes: 5 })).spentOn);
    }
    expect(days).toEqual(["2025-12-31", "2026-01-01"]);
  });

  it("refuses what it cannot store", async () => {
    const { ticket, ada } = await aTimedTicket();
    const range = "must be a whole number from 1 to 1440";
    for (const [input, problems] of [
      [{}, { minutes: "can't be blank" }],
      [{ minutes: 1.5 }, { minutes: range }],
      [{ minutes: 0 }, { minutes: range }],
      [{ minutes: 1441 }, { minutes: range }],
      [{ minutes: 60, duration: "1h" }, { duration: "can't be given with minutes" }],
      [{ duration: "0" }, { duration: "must be at least one minute, such as 1m" }],
      [{ minutes: 5, spentOn: "2026-02-30" }, { spentOn: "is not a valid date" }],
      [
        { minutes: 5, note: "x".repeat(1001) },
        { note: "is too long (maximum is 1,000 characters)" },
      ],
    ])
      await expectInvalid(() => logTime(ada, ticket.id, input), problems);
    await expectRefusal(() => someTime(ticket, system), "Only a person can log time.");
  });

  it("needs `view internal`, which sharing the ticket does not give", async () => {
    const { project, ticket, cleo } = await aTimedTicket();
    const guest = await aUser();
    await expectRefusal(() => someTime(ticket, guest), missing("ticket"));
    await shareWith(guest, ticket);
    await expectRefusal(() => someTime(ticket, guest), REFUSALS["view internal"]);
    await expectDenial(
      () => logTime(cleo, ticket.id, { minutes: 5 }),
      REFUSALS["view internal"],
      () => grant(cleo, project, "view internal"),
    );
  });

  it("stops when time is turned off, while the entries stay and can be corrected", async () => {
    const { project, ticket, ada } = await aTimedTicket();
    const time = await someTime(ticket, ada);
    await trackTime(project, false);
    await expectRefusal(
      () => someTime(ticket, ada),
      "Time is not tracked in this project. A project admin can turn on “Track time” (tracks_time) in its settings.",
    );
    await updateTime(ada, time.id, { duration: "2h" });
    expect(await storedTime(time)).toMatchObject({ minutes: 120, deletedAt: null });
  });
});

describe("correcting time", () => {
  it.each([
    ["editing", (user, id) => updateTime(user, id, { minutes: 5 })],
    ["deleting", (user, id) => deleteTime(user, id)],
  ])("%s is for its person and for project admins", async (_, change) => {
    const { project, ticket, ada, ben, cleo } = await aTimedTicket();
    const time = await someTime(ticket, ada);
    await expectRefusal(() => change(cleo, time.id), missing("time entry"));
    await expectDenial(
      () => change(ben, time.id),
      "You can only change your own time.",
      () => grant(ben, project, "manage"),
    );
    expect((await storedTime(time)).userId).toBe(ada.id);
  });

  it("leaves restoring to the same people, and purging to site admins", async () => {
    const { project, ticket, ada, ben } = await aTimedTicket();
    const time = await someTime(ticket, ada);
    await deleteTime(ada, time.id);
    await expectRefusal(() => updateTime(ada, time.id, { minutes: 5 }), missing("time entry"));
    await expectDenial(
      () => restoreTime(ben, time.id),
      missing("time entry"),
      () => grant(ben, project, "manage"),
    );
    await expectRefusal(() => purgeTime(system, time.id), missing("time entry"));
    await deleteTime(ada, time.id);
    await expectDenial(
      () => purgeTime(ben, time.id),
      ADMINS_ONLY,
      () => (ben.admin = true),
    );
    expect(await storedTime(time)).toBeUndefined();
  });

  it("ends with the right, and while the ticket is in the trash", async () => {
    const { project, ticket, ada, ben } = await aTimedTicket();
    const [adas, bens] = [await someTime(ticket, ada), await someTime(ticket, ben)];
    await revokeAll(ada);
    await grant(ada, project, "view");
    await expectRefusal(() => deleteTime(ada, adas.id), missing("time entry"));
    await deleteTicket(system, ticket.id);
    await expectRefusal(() => deleteTime(ben, bens.id), missing("time entry"));
  });

  it("keeps an archived person's entries, for project admins to correct", async () => {
    const { project, ticket, ada } = await aTimedTicket();
    const time = await someTime(ticket, ada);
    await archiveUser(system, ada.id);
    await updateTime(await aMember(project, "manage"), time.id, { note: "Checked" });
    expect(await storedTime(time)).toMatchObject({ userId: ada.id, minutes: 90, note: "Checked" });
  });

  it("merges two edits, unless both changed the same thing", async () => {
    const { ticket, ada } = await aTimedTicket();
    const time = await someTime(ticket, ada);
    const base = { duration: "1h 30m", note: "" };
    await updateTime(ada, time.id, { minutes: 30 });
    await updateTime(ada, time.id, { duration: "1h 30m", note: "A call", base });
    expect(await storedTime(time)).toMatchObject({ minutes: 30, note: "A call" });
    await expectRefusal(
      () => updateTime(ada, time.id, { duration: "2h", base }),
      "Someone else changed this time entry while you were editing it.",
    );
  });
});
