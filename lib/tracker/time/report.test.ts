import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { sharedSearches, timeEntries } from "@/db/schema";
import { exportTime } from "@/lib/channels/export/time-csv";
import { PRESETS, REFUSALS, system } from "@/lib/core/permissions";
import { listSharedSearches } from "@/lib/tracker/shared-searches/queries";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { sliceTickets } from "@/lib/tracker/tickets/full";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aField, aMilestone, aProject, aTicket, grant } from "@/test/factories";
import { aTimedTicket, someTime, trackTime } from "@/test/time";
import { logsTimeAnywhere, ticketsToLogOn } from "./choices";
import { deleteTime } from "./delete";
import { GROUPING_NAMES } from "./groupings";
import { timeOnTicket } from "./on-ticket";
import { timeReport } from "./report";
import { ownWeek } from "./week";

/** Ada sees 3h 45m in the project: the rest is deleted, in the trash, or confidential. */
async function someWeeks() {
  const scene = await aTimedTicket();
  const { project, ticket, ada, ben } = scene;
  const milestone = await aMilestone(project, { name: "2.0" });
  const other = await aTicket(project, { title: "=1+1", tags: ["ui"], milestoneId: milestone.id });
  await someTime(ticket, ada, { minutes: 60, spentOn: "2025-12-28" });
  await someTime(ticket, ben, { minutes: 100, spentOn: "2025-12-29", note: "@Иван, a call" });
  await someTime(other, ada, { minutes: 20, spentOn: "2026-01-04" });
  const imported = { ticketId: other.id, userName: "Pat", minutes: 45, spentOn: "2026-01-05" };
  await db().insert(timeEntries).values(imported);

  await deleteTime(ada, (await someTime(ticket, ada, { spentOn: "2026-01-01" })).id);
  const [trashed, hidden] = [await aTicket(project), await aTicket(project)];
  for (const gone of [trashed, hidden]) await someTime(gone, ada, { spentOn: "2026-01-01" });
  await deleteTicket(system, trashed.id);
  await updateTicket(system, hidden.id, { confidential: true });
  return { ...scene, other };
}

describe("a report", () => {
  it("sums what the reader sees, and has the entries behind each row", async () => {
    const { project, ticket, other, ada, cleo } = await someWeeks();
    const sums = {};
    for (const by of GROUPING_NAMES) {
      const { total, rows } = await timeReport(ada, project.id, { by });
      expect(total).toEqual({ minutes: 225, entries: 4 });
      sums[by] = rows.map(({ name, minutes }) => `${name}: ${minutes}`);
      for (const row of rows) {
        const opened = await timeReport(ada, undefined, { by, row: row.key });
        expect(opened.rows).toEqual([row]);
        expect(opened.entries.reduce((sum, { minutes }) => sum + minutes, 0)).toBe(row.minutes);
      }
      for (const row of ["nonsense\u0000", "99999999999999999999", "2026-02-30", "9999-12-27"])
        expect((await timeReport(ada, project.id, { by, row })).entries).toEqual([]);
      expect((await timeReport(cleo, undefined, { by })).total).toEqual({ minutes: 0, entries: 0 });
    }
    expect(sums).toEqual({
      person: ["Ben: 100", "Ada: 80", "Pat: 45"],
      ticket: [`#${ticket.id} Make it shiny: 160`, `#${other.id} =1+1: 65`],
      milestone: ["No milestone: 160", "2.0: 65"],
      week: ["2026-W02: 45", "2026-W01: 120", "2025-W52: 60"],
    });
  });

  it("is narrowed by a search and by days, with both ends included", async () => {
    const { project, ada } = await someWeeks();
    const total = async (request) => (await timeReport(ada, project.id, request)).total.minutes;
    expect(await total({ from: "2025-12-29", to: "2026-01-04" })).toBe(120);
    expect(await total({ search: "tag:ui", to: "2026-01-04" })).toBe(20);
    expect(await total({ search: "shiny sort:updated" })).toBe(160);
    await expect(total({ from: "2026-01-02", to: "2026-01-01" })).rejects.toThrow(
      "To can't be before the first day.",
    );
    await expect(total({ from: "soon" })).rejects.toThrow("From is not a valid date.");
  });

  it("shows a page of rows, and the total of all", async () => {
    const { project, ticket, ada } = await aTimedTicket();
    const entry = { ticketId: ticket.id, minutes: 1, spentOn: "2026-01-05" };
    const people = Array.from({ length: 52 }, (_, n) => ({ ...entry, userName: `Person ${n}` }));
    await db().insert(timeEntries).values(people);
    const last = await timeReport(ada, project.id, {}, "2");
    expect([last.rows.length, last.paging.pages, last.total.minutes]).toEqual([2, 2, 52]);
    expect((await timeReport(ada, project.id, { by: "entries" })).entries).toHaveLength(50);
  });

  it("is exported whole, with users' text as text", async () => {
    const { project, ticket, other, ada, cleo } = await someWeeks();
    const lines = async (request, what) => {
      let text = "";
      for await (const part of (await exportTime(ada, project.id, request, what, 2)).text)
        text += part;
      return text.trimEnd().split("\r\n");
    };
    expect(await lines({ by: "week" }, "summary")).toEqual([
      "\ufeffWeek,From,To,Entries,Minutes,Hours",
      "2026-W02,2026-01-05,2026-01-11,1,45,0.75",
      "2026-W01,2025-12-29,2026-01-04,2,120,2",
      "2025-W52,2025-12-22,2025-12-28,1,60,1",
    ]);
    expect(await lines({}, "entries")).toEqual([
      "\ufeffDay,Week,Person,Project,Ticket,Title,Milestone,Minutes,Hours,Note",
      `2026-01-05,2026-W02,Pat,Website,${other.id},'=1+1,2.0,45,0.75,`,
      `2026-01-04,2026-W01,Ada,Website,${other.id},'=1+1,2.0,20,0.33,`,
      `2025-12-29,2026-W01,Ben,Website,${ticket.id},Make it shiny,,100,1.67,"'@Иван, a call"`,
      `2025-12-28,2025-W52,Ada,Website,${ticket.id},Make it shiny,,60,1,`,
    ]);
    await expect(exportTime(cleo, project.id, {}, "entries")).rejects.toThrow(
      REFUSALS["view internal"],
    );
  });
});

it("gives a person their own week across projects, with last week's tickets", async () => {
  const { project, ticket, other, ada } = await someWeeks();
  const elsewhere = await aProject({ tracksTime: true });
  await grant(ada, elsewhere, ...PRESETS.Member);
  const far = await aTicket(elsewhere);
  for (const minutes of [5, 10]) await someTime(far, ada, { minutes, spentOn: "2025-12-29" });

  const rowsOf = ({ rows }) => rows.map((row) => [row.ticket.id, row.takesTime, ...row.minutes]);
  const week = await ownWeek(ada, "2026-01-01");
  expect(week.days.map(({ minutes }) => minutes)).toEqual([15, 0, 0, 0, 0, 0, 20]);
  expect(week.days[0]).toMatchObject({
    day: "2025-12-29",
    entries: [{ minutes: 5 }, { minutes: 10 }],
  });
  expect(rowsOf(week)).toEqual([
    [ticket.id, true, 0, 0, 0, 0, 0, 0, 0],
    [other.id, true, 0, 0, 0, 0, 0, 0, 20],
    [far.id, true, 15, 0, 0, 0, 0, 0, 0],
  ]);
  await trackTime(project, false);
  expect(rowsOf(await ownWeek(ada, "2026-01-04"))).toEqual([
    [other.id, false, 0, 0, 0, 0, 0, 0, 20],
    [far.id, true, 15, 0, 0, 0, 0, 0, 0],
  ]);
});

it("adds up a parent's sub-tickets at every level, but none that is hidden", async () => {
  const { project, ticket, ada, ben } = await aTimedTicket();
  const child = await aTicket(project, { parentId: ticket.id });
  const grandchild = await aTicket(project, { parentId: child.id });
  await someTime(ticket, ben, { minutes: 1 });
  await someTime(child, ada, { minutes: 10 });
  await someTime(grandchild, ada, { minutes: 100 });
  expect(await timeOnTicket(ada, ticket.id)).toMatchObject({
    ...{ own: 1, below: 110, count: 1 },
    latest: [{ user: { name: "Ben" }, correctable: false }],
  });
  await updateTicket(system, child.id, { confidential: true });
  expect(await timeOnTicket(ada, ticket.id)).toMatchObject({ own: 1, below: 0 });
});

it("offers only tickets on which one may log time", async () => {
  const { ticket, other, ada, cleo } = await someWeeks();
  const untimed = await aProject();
  await grant(ada, untimed, ...PRESETS.Member);
  await aTicket(untimed);
  const offered = async (user, typed) => (await ticketsToLogOn(user, typed)).map(({ id }) => id);
  expect(await offered(ada, "")).toEqual([other.id, ticket.id]);
  await updateTicket(system, ticket.id, { assigneeId: ada.id });
  expect(await offered(ada, "")).toEqual([ticket.id, other.id]);
  expect(await offered(ada, "shiny")).toEqual([ticket.id]);
  expect((await offered(ada, `#${other.id}`))[0]).toBe(other.id);
  expect(await offered(ada, "is:nonsense")).toEqual([]);
  expect(await offered(cleo, "")).toEqual([]);
  expect([await logsTimeAnywhere(ada), await logsTimeAnywhere(cleo)]).toEqual([true, false]);
});

it("knows `has:time` only for the team, and leaves the word to a custom field", async () => {
  const { project, ticket, ada, cleo } = await aTimedTicket();
  const without = await aTicket(project);
  await someTime(ticket, ada);
  const found = (user, search) =>
    sliceTickets(user, { projectId: project.id, search }, { offset: 0, limit: 9 }).then(
      ({ rows }) => rows.map(({ id }) => id),
      ({ message }) => message,
    );
  expect([await found(ada, "has:time"), await found(ada, "no:time")]).toEqual([
    [ticket.id],
    [without.id],
  ]);
  expect(await found(cleo, "has:time")).toBe(
    (await found(cleo, "has:tyme")).replace("tyme", "time"),
  );
  await db()
    .insert(sharedSearches)
    .values({ projectId: project.id, name: "Unbilled", search: "no:time" });
  const offered = async (user) => (await listSharedSearches(user, project.id)).length;
  expect([await offered(ada), await offered(cleo)]).toEqual([1, 0]);

  await aField(project, { key: "time" });
  expect(await offered(cleo)).toBe(1);
  expect(await found(ada, "has:time")).toEqual([]);
});
