import { sql } from "drizzle-orm";
import { describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { describeLine } from "@/lib/core/journal";
import { REFUSALS, system } from "@/lib/core/permissions";
import { ticketAt } from "@/lib/tracker/history/past";
import { revertEntry } from "@/lib/tracker/history/revert";
import { entryOf, expectInvalid, refusalOf } from "@/test/expectations";
import {
  TICKET,
  aMember,
  aMilestone,
  aProject,
  aTicket,
  aUser,
  shareWith,
  storedTicket,
} from "@/test/factories";
import { NOT_HERE, aPlannedTicket, setOn } from "@/test/planned-ticket";
import { createTicket } from "./create";
import { ticketJournal } from "./journal";
import { getTicket } from "./queries";
import { updateTicket } from "./update";

const CLOSED = { milestoneId: "is closed, so it takes no more tickets" };

describe("an estimate", () => {
  it("is from 0 to 100,000, with at most two decimals", async () => {
    const { ticket, update } = await aPlannedTicket();
    for (const [estimate, problem] of [
      [-1, "must be between 0 and 100,000"],
      [100_000.01, "must be between 0 and 100,000"],
      [1.005, "can have at most two decimals"],
      ["3 days", "must be a number, such as 3 or 1.5"],
    ])
      await expectInvalid(() => update({ estimate }), { estimate: problem });
    for (const [estimate, stored = estimate] of [
      [0],
      [100_000],
      [1.15],
      [0.1 + 0.2, 0.3],
      [null],
    ]) {
      await update({ estimate });
      expect((await storedTicket(ticket)).estimate).toBe(stored);
    }
  });

  it("is told in history with the unit that it had then", async () => {
    const { ticket, update } = await aPlannedTicket();
    const other = await aProject({ estimateUnit: "points" });
    const changes = [
      { estimate: 1 },
      { projectId: other.id, estimate: 5 },
      { estimate: null },
      { estimate: 0 },
    ];
    const entries = [];
    for (const change of changes) entries.push(await entryOf(() => update(change)));
    const lines = entries.map((entry) => entry.lines.find((one) => one.property === "estimate"));
    expect(lines.map((line) => describeLine(ticketJournal, line))).toEqual([
      "Estimate was modified from 3 hours to 1 hour",
      "Estimate was modified from 1 hour to 5 points",
      "Estimate of 5 points was removed",
      "Estimate was set to 0 points",
    ]);
    expect(await ticketAt(system, ticket.id, { entryId: entries[0].id })).toMatchObject({
      milestone: { name: "2.0" },
      estimate: 1,
      estimateUnit: "hours",
    });
  });
});

describe("a milestone", () => {
  it("must be an open one of the ticket's project", async () => {
    const { project, update } = await aPlannedTicket();
    const deleted = await aMilestone(project, { name: "Deleted" });
    await setOn(deleted, { deletedAt: new Date() });
    for (const [{ id: milestoneId }, problem] of [
      [await aMilestone(project, { name: "1.0", closed: true }), CLOSED],
      [await aMilestone(await aProject(), { closed: true }), NOT_HERE],
      [deleted, NOT_HERE],
      [{ id: 999_999 }, NOT_HERE],
    ]) {
      await expectInvalid(() => update({ milestoneId }), problem);
      await expectInvalid(() => aTicket(project, { milestoneId }), problem);
    }
  });

  it("keeps its tickets once it is closed, and takes one back by an undo", async () => {
    const { milestone, ticket, update } = await aPlannedTicket();
    await setOn(milestone, { closed: true });
    await update({ title: "Renamed", milestoneId: milestone.id });
    await revertEntry(system, (await entryOf(() => update({ milestoneId: null }))).id);
    expect(await storedTicket(ticket)).toMatchObject({ milestoneId: milestone.id });
  });

  it("is inherited by a sub-ticket that asks for that, while it is open", async () => {
    const { project, milestone, ticket } = await aPlannedTicket();
    const child = async ({ id }, options = { inheritsMilestone: true }) => {
      const input = { ...TICKET, parentId: ticket.id };
      return (await storedTicket(await createTicket(system, id, input, options))).milestoneId;
    };
    expect(await child(project)).toBe(milestone.id);
    expect(await child(project, { inheritsMilestone: false })).toBeNull();
    expect(await child(await aProject())).toBeNull();
    await setOn(milestone, { closed: true });
    expect(await child(project)).toBeNull();
  });

  it("refuses a ticket that comes while it is being closed", async () => {
    const { project, milestone } = await aPlannedTicket();
    let outcome: Promise<{ fields?: object }>;
    await db().transaction(async (tx) => {
      await setOn(milestone, { closed: true }, tx);
      outcome = aTicket(project, { milestoneId: milestone.id }).catch((error) => error);
      const waiting = sql`select from pg_stat_activity
        where datname = current_database() and wait_event_type = 'Lock'`;
      await vi.waitFor(async () => expect(await db().execute(waiting)).toHaveLength(1), 10_000);
    });
    expect((await outcome).fields).toEqual({ milestoneId: [CLOSED.milestoneId] });
  });

  it("reads as none while it is deleted, and an edit that repeats that keeps it", async () => {
    const { project, milestone, ticket, update } = await aPlannedTicket();
    await setOn(milestone, { deletedAt: new Date() });
    expect(await getTicket(system, ticket.id)).toMatchObject({
      milestone: null,
      milestoneId: null,
    });
    await update({ milestoneId: null });
    expect((await storedTicket(ticket)).milestoneId).toBe(milestone.id);

    const next = await aMilestone(project, { name: "2.1" });
    await update({ milestoneId: next.id, base: { milestoneId: null } });
    expect((await storedTicket(ticket)).milestoneId).toBe(next.id);
  });
});

it("reports a conflict with someone else's edit, and leaves alone what the form did not change", async () => {
  const { project, milestone, ticket, update } = await aPlannedTicket();
  const base = { milestoneId: milestone.id, estimate: 3 };
  const theirs = { milestoneId: (await aMilestone(project, { name: "2.1" })).id, estimate: 8 };
  await update(theirs);
  expect(await refusalOf(() => update({ milestoneId: null, estimate: 5, base }))).toMatchObject({
    theirs,
  });
  await update({ ...base, title: "Mine", base });
  expect(await storedTicket(ticket)).toMatchObject({ ...theirs, title: "Mine" });
});

it("shows both to a guest, and lets an author who may edit their own change neither", async () => {
  const { milestone, ticket } = await aPlannedTicket();
  const guest = await aUser();
  await shareWith(guest, ticket);
  expect(await getTicket(guest, ticket.id)).toMatchObject({
    project: null,
    milestone: { name: "2.0" },
    estimate: 3,
    estimateUnit: "hours",
  });

  const open = await aProject({ authorsEdit: true });
  const author = await aMember(open, "create tickets");
  const own = await aTicket(open, { milestoneId: null, estimate: null }, author);
  for (const change of [{ estimate: 1 }, { milestoneId: milestone.id }]) {
    const { message } = await refusalOf(() => updateTicket(author, own.id, change));
    expect(message).toBe(REFUSALS["edit tickets"]);
  }
});
