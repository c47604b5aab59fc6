import { eq, inArray, sql } from "drizzle-orm";
import { describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { notifications, tickets } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { REFUSALS, system } from "@/lib/core/permissions";
import { projectActivity } from "@/lib/tracker/history/entries";
import { headlineOf } from "@/lib/tracker/history/headlines";
import { revertEntry } from "@/lib/tracker/history/revert";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  changesIn,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
} from "@/test/expectations";
import {
  aMember,
  aMilestone,
  aProject,
  aTicket,
  grant,
  stateId,
  storedTicket,
} from "@/test/factories";
import { runJobs } from "@/test/jobs";
import { closeMilestone, reopenMilestone } from "./close";
import { lastClosing } from "./closing";
import { deleteMilestone } from "./delete";
import { purgeMilestone } from "./purge";
import { getMilestone, milestonesOf } from "./queries";
import { closingNotice, undoneReport } from "./report";
import { updateMilestone } from "./update";

async function setUp() {
  const project = await aProject();
  const user = await aMember(project, "edit tickets");
  const sprint = await aMilestone(project, { name: "Sprint 1" });
  const next = await aMilestone(project, { name: "Sprint 2" });
  const add = (values = {}, author = system) =>
    aTicket(project, { milestoneId: sprint.id, ...values }, author);
  return { project, user, sprint, next, add };
}

async function milestoneIdsOf(...some: { id: number }[]) {
  const ids = some.map(({ id }) => id);
  const rows = await db()
    .select()
    .from(tickets)
    .where(inArray(tickets.id, ids))
    .orderBy(tickets.id);
  return rows.map(({ milestoneId }) => milestoneId);
}

it("takes `edit tickets` to close, to reopen and to undo a closing", async () => {
  const { project, sprint, next } = await setUp();
  const { entryId } = await closeMilestone(system, next.id);
  const calls = [
    (user) => closeMilestone(user, sprint.id),
    (user) => reopenMilestone(user, sprint.id),
    (user) => revertEntry(user, entryId),
  ];
  for (const call of calls) {
    const user = await aMember(project, "change states");
    await expectDenial(
      () => call(user),
      REFUSALS["edit tickets"],
      () => grant(user, project, "edit tickets"),
    );
  }
});

describe("closing", () => {
  it("carries the open tickets that the actor sees, in one batch after its own entry", async () => {
    const { project, user, sprint, next, add } = await setUp();
    const [open, done, hidden, trashed] = [
      await add(),
      await add(),
      await add({ confidential: true }),
      await add(),
    ];
    await updateTicket(system, done.id, { stateId: await stateId("Closed") });
    await deleteTicket(system, trashed.id);

    const entries = await entriesOf(() => closeMilestone(user, sprint.id, { carryTo: next.id }));
    expect(entries.map(changesIn)).toEqual([
      { closed: [false, true] },
      { milestone: ["Sprint 1", "Sprint 2"] },
    ]);
    expect(entries[1].batchId).toBe(entries[0].batchId);
    expect(await milestoneIdsOf(open, done, hidden, trashed)).toEqual([
      next.id,
      sprint.id,
      sprint.id,
      sprint.id,
    ]);
    expect(closingNotice(await lastClosing(user, sprint.id))).toBe(
      'Milestone has been closed. 1 open ticket has been carried over to "Sprint 2".',
    );
    const [, closing] = (await projectActivity(user, project.id)).entries;
    expect(headlineOf(closing)).toEqual({
      verb: "closed the milestone",
      subject: "Sprint 1",
      lines: [],
    });
  });

  it("leaves the tickets, or takes them out, and notifies nobody", async () => {
    const { project, user, sprint, add } = await setUp();
    const author = await aMember(project, "create tickets", "edit tickets");
    const ticket = await add({}, author);
    await closeMilestone(user, sprint.id);
    expect(await milestoneIdsOf(ticket)).toEqual([sprint.id]);
    await reopenMilestone(user, sprint.id);
    expect(await getMilestone(user, sprint.id)).toMatchObject({ closed: false, closedAt: null });

    const { entryId } = await closeMilestone(user, sprint.id, { carryTo: null });
    expect(await milestoneIdsOf(ticket)).toEqual([null]);
    await revertEntry(user, entryId);
    expect(await milestoneIdsOf(ticket)).toEqual([sprint.id]);
    await runJobs();
    expect(await db().$count(notifications, eq(notifications.userId, author.id))).toBe(0);
  });

  it("refuses a destination that cannot take tickets, and a second closing", async () => {
    const { project, user, sprint, next } = await setUp();
    const deleted = await deleteMilestone(system, (await aMilestone(project)).id);
    await closeMilestone(user, next.id);
    for (const { id } of [sprint, next, deleted, await aMilestone(await aProject())]) {
      await expectInvalid(() => closeMilestone(user, sprint.id, { carryTo: id }), {
        carryTo: "must be another open milestone of this project",
      });
    }
    await expectInvalid(() => closeMilestone(user, sprint.id, { carryTo: { name: "sprint 2" } }), {
      name: "has already been taken",
    });
    await expectInvalid(() => updateMilestone(user, sprint.id, { carryTo: null }), {
      carryTo: "can only be given when closing",
    });
    await expectRefusal(() => closeMilestone(user, next.id), "This milestone is closed already.");
  });

  it("carries a ticket that is being added at that moment, and refuses the next", async () => {
    const { project, user, sprint, next, add } = await setUp();
    const ticket = await aTicket(project);
    let closing: Promise<unknown>;
    await mutation(async (tx) => {
      await updateTicket.within(tx, system, ticket.id, { milestoneId: sprint.id });
      closing = closeMilestone(user, sprint.id, { carryTo: next.id });
      const waiting = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
      await vi.waitFor(async () => expect(await db().execute(waiting)).toHaveLength(1), 10_000);
    })(system);
    await closing;
    expect(await milestoneIdsOf(ticket)).toEqual([next.id]);
    await expect(add()).rejects.toMatchObject({ fields: { milestoneId: [expect.any(String)] } });
  });
});

describe("undoing a closing", () => {
  it("brings back what has not changed since, and names the rest", async () => {
    const { project, user, sprint, next, add } = await setUp();
    const [kept, replanned, hidden] = [await add(), await add(), await add({ confidential: true })];
    const native = await aTicket(project, { milestoneId: next.id });
    const { entryId } = await closeMilestone(system, sprint.id, { carryTo: next.id });
    await updateTicket(user, kept.id, { title: "Renamed since" });
    await updateTicket(user, replanned.id, { milestoneId: null });
    expect(await lastClosing(user, sprint.id)).toMatchObject({ carried: 2, to: next });

    expect(undoneReport((await revertEntry(user, entryId)).undone)).toEqual({
      notice: "Milestone has been reopened. 1 ticket has been brought back. 1 was skipped.",
      details: [`#${replanned.id}: The milestone or the project has changed since.`],
    });
    expect(await milestoneIdsOf(kept, replanned, hidden, native)).toEqual([
      sprint.id,
      null,
      next.id,
      next.id,
    ]);
    await expectRefusal(
      () => revertEntry(user, entryId),
      "Closed has changed since, so this cannot be reverted.",
    );
  });

  it("leaves a ticket that has moved to another project", async () => {
    const { sprint, add } = await setUp();
    const ticket = await add();
    const { entryId } = await closeMilestone(system, sprint.id, { carryTo: null });
    await updateTicket(system, ticket.id, { projectId: (await aProject()).id });
    expect((await revertEntry(system, entryId)).undone).toMatchObject({ skipped: [ticket.id] });
    expect(await milestoneIdsOf(ticket)).toEqual([null]);
  });

  it("brings tickets back from a milestone that has been purged", async () => {
    const { sprint, next, add } = await setUp();
    const ticket = await add();
    const { entryId } = await closeMilestone(system, sprint.id, { carryTo: next.id });
    await deleteMilestone(system, next.id);
    await purgeMilestone(system, next.id);
    await revertEntry(system, entryId);
    expect(await milestoneIdsOf(ticket)).toEqual([sprint.id]);
  });

  it.each([
    ["deletes the milestone that it made", async () => {}, false],
    ["keeps it if it was edited", (_, id) => updateMilestone(system, id, { dueOn: null }), true],
    ["keeps it if it has a ticket", (project, id) => aTicket(project, { milestoneId: id }), true],
  ])("%s", async (_, meanwhile, kept) => {
    const { project, user, sprint, add } = await setUp();
    const ticket = await add();
    const carryTo = { name: "Sprint 3", dueOn: "2027-02-01" };
    const { entryId } = await closeMilestone(user, sprint.id, { carryTo });
    const { milestoneId } = await storedTicket(ticket);
    expect(await getMilestone(user, milestoneId)).toMatchObject(carryTo);
    await meanwhile(project, milestoneId);

    await revertEntry(user, entryId);
    expect((await milestonesOf(user, project.id)).some(({ id }) => id === milestoneId)).toBe(kept);
    expect(await milestoneIdsOf(ticket)).toEqual([sprint.id]);
  });

  it("names only the first of many skipped tickets", () => {
    const skipped = Array.from({ length: 5000 }, (_, index) => index + 1);
    expect(undoneReport({ returned: 0, skipped }).details[0]).toMatch(
      /^#1, .*#20 and 4,980 more: /,
    );
  });
});
