import { eq, sql } from "drizzle-orm";
import { describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { milestones } from "@/db/schema";
import { describeLine } from "@/lib/core/journal";
import { REFUSALS, system } from "@/lib/core/permissions";
import { bulkMovePreview } from "@/lib/tracker/bulk/move-preview";
import { ticketAt } from "@/lib/tracker/history/past";
import { revertEntry } from "@/lib/tracker/history/revert";
import { outdatedEntries } from "@/lib/tracker/history/revert-obstacles";
import { entryOf, expectDenial, expectInvalid, refusalOf } from "@/test/expectations";
import {
  TICKET,
  aMember,
  aMilestone,
  aProject,
  aTicket,
  aUser,
  grant,
  shareWith,
  storedTicket,
} from "@/test/factories";
import { createTicket } from "./create";
import { ticketJournal } from "./journal";
import { moveTicket } from "./move";
import { movePreview } from "./move-preview";
import { getTicket } from "./queries";
import { updateTicket } from "./update";

const NOT_HERE = { milestoneId: "is not one of this project's milestones" };
const CLOSED = { milestoneId: "is closed, so it takes no more tickets" };

const setOn = ({ id }, values, on = db()) =>
  on.update(milestones).set(values).where(eq(milestones.id, id));

async function setUp() {
  const project = await aProject({ estimateUnit: "hours" });
  const milestone = await aMilestone(project, { name: "2.0" });
  const ticket = await aTicket(project, { milestoneId: milestone.id, estimate: 3 });
  const update = (values) => updateTicket(system, ticket.id, values);
  return { project, milestone, ticket, update };
}

describe("an estimate", () => {
  it("is from 0 to 100,000, with at most two decimals", async () => {
    const { ticket, update } = await setUp();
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
    const { ticket, update } = await setUp();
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
    const { project, update } = await setUp();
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
    const { milestone, ticket, update } = await setUp();
    await setOn(milestone, { closed: true });
    await update({ title: "Renamed", milestoneId: milestone.id });
    await revertEntry(system, (await entryOf(() => update({ milestoneId: null }))).id);
    expect(await storedTicket(ticket)).toMatchObject({ milestoneId: milestone.id });
  });

  it("is inherited by a sub-ticket that asks for that, while it is open", async () => {
    const { project, milestone, ticket } = await setUp();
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
    const { project, milestone } = await setUp();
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
    const { project, milestone, ticket, update } = await setUp();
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
  const { project, milestone, ticket, update } = await setUp();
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
  const { milestone, ticket } = await setUp();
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

describe("a move", () => {
  it.each([
    ["hours", 3, { Milestone: "2.0" }],
    ["points", null, { Milestone: "2.0", Estimate: "3 hours" }],
  ])("to %s clears what its previews say, until it is undone", async (unit, estimate, lost) => {
    const { milestone, ticket } = await setUp();
    const { id: projectId } = await aProject({ estimateUnit: unit });
    expect((await movePreview(system, ticket.id, projectId)).cleared).toEqual(
      Object.entries(lost).map(([label, text]) => ({ label, text })),
    );
    expect((await bulkMovePreview(system, [ticket.id], projectId)).cleared).toEqual(
      Object.keys(lost).map((label) => ({ label, tickets: 1 })),
    );

    const entry = await entryOf(() => moveTicket(system, ticket.id, { projectId }));
    expect(await storedTicket(ticket)).toMatchObject({ milestoneId: null, estimate });
    await setOn(milestone, { closed: true });
    await revertEntry(system, entry.id);
    expect(await storedTicket(ticket)).toMatchObject({ milestoneId: milestone.id, estimate: 3 });
  });

  it("ignores a milestone that is only repeated, and needs the right there for a new one", async () => {
    const { project, milestone, ticket } = await setUp();
    const there = await aProject();
    const user = await aMember(project, "edit tickets");
    await grant(user, there, "view", "create tickets");
    const echoed = await aTicket(project, { milestoneId: milestone.id });
    await updateTicket(user, echoed.id, { projectId: there.id, milestoneId: milestone.id });
    expect((await storedTicket(echoed)).milestoneId).toBeNull();

    const change = { projectId: there.id, milestoneId: (await aMilestone(there)).id };
    await expectDenial(
      () => updateTicket(user, ticket.id, change),
      REFUSALS["edit tickets"],
      () => grant(user, there, "edit tickets"),
    );
    expect(await storedTicket(ticket)).toMatchObject(change);
  });

  it("keeps an earlier revert from bringing the old project's milestone along", async () => {
    const { update } = await setUp();
    const entry = await entryOf(() => update({ milestoneId: null }));
    const outdated = () => outdatedEntries(system, [{ entry, changes: entry.lines }]);
    expect(await outdated()).toEqual(new Set());
    await update({ projectId: (await aProject()).id });
    expect(await outdated()).toEqual(new Set([entry.id]));
    await expectInvalid(() => revertEntry(system, entry.id), NOT_HERE);
  });

  it("can be undone after the milestone has been purged", async () => {
    const { project, milestone, ticket, update } = await setUp();
    const { id: projectId } = await aProject();
    const entry = await entryOf(() => update({ projectId }));
    await db().delete(milestones).where(eq(milestones.id, milestone.id));
    await revertEntry(system, entry.id);
    expect(await storedTicket(ticket)).toMatchObject({ projectId: project.id, milestoneId: null });
  });
});
