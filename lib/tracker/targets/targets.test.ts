import { and, eq, sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { requests, tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aClient } from "@/test/api";
import { ANN, BOB } from "@/test/contacts";
import { aDesk } from "@/test/desk";
import { aComment, aMember, aTicket, aUser, shareWith, stateId } from "@/test/factories";
import { runJobs } from "@/test/jobs";
import { makeAnswer, makeRequest } from "@/test/requests";
import { aDeskWithTargets, anOldRequest, letPass, setTargets } from "@/test/targets";
import { isLate } from "./conditions";
import { targetFigures } from "./figures";

const BOTH = { answerMinutes: { normal: 60, urgent: 10 }, closeMinutes: { normal: 240 } };

/** Each target's status, with the minutes that are left or that it took. */
async function statusOf({ id }: { id: number }) {
  const { targets } = await getTicket(system, id);
  return [targets?.answer, targets?.close].map((target) => {
    if (!target) return "none";
    const { status, dueAt, seconds } = target;
    if (dueAt) return `${status} ${Math.round((dueAt - Date.now()) / 60_000)}`;
    return seconds === null ? status : `${status} ${Math.round(seconds / 60)}`;
  });
}

const close = async ({ id }: { id: number }) =>
  updateTicket(system, id, { stateId: await stateId("Closed") });

it("runs, pauses and resumes, and does not count the time for which it was closed or in the trash", async () => {
  const { desk, agent } = await aDeskWithTargets(BOTH);
  const request = await anOldRequest(desk, 30);
  expect(await statusOf(request)).toEqual(["running 30", "running 210"]);
  await aComment(request, agent);
  await letPass(request, 500);
  expect(await statusOf(request)).toEqual(["met 30", "paused"]);
  await close(request);
  expect(await statusOf(request)).toEqual(["met 30", "met 30"]);
  await makeAnswer(request.contactId);
  await letPass(request, 20);
  expect(await statusOf(request)).toEqual(["met 30", "running 190"]);

  await close(request);
  await letPass(request, 500);
  await updateTicket(system, request.id, { stateId: await stateId("Open") });
  await deleteTicket(system, request.id);
  await letPass(request, 500);
  await restoreTicket(system, request.id);
  expect(await statusOf(request)).toEqual(["met 30", "running 190"]);
});

it("takes today's priority for a running target, and that of the time for a settled one", async () => {
  const { desk, agent } = await aDeskWithTargets(BOTH);
  const [running, answered] = [await anOldRequest(desk, 30), await anOldRequest(desk, 30)];
  await aComment(answered, agent);
  for (const { id } of [running, answered]) await updateTicket(system, id, { priority: "urgent" });
  expect(await statusOf(running)).toEqual(["late -20", "none"]);
  expect(await statusOf(answered)).toEqual(["met 30", "none"]);
});

it("counts a closing without an answer only if the answer was late by then", async () => {
  const { desk } = await aDeskWithTargets(BOTH);
  const [spam, ignored] = [await anOldRequest(desk, 30), await anOldRequest(desk, 90)];
  for (const request of [spam, ignored]) await close(request);
  expect(await statusOf(spam)).toEqual(["none", "met 30"]);
  expect(await statusOf(ignored)).toEqual(["missed", "met 90"]);
});

it("waits for the requester of a ticket that the team opens, for as long as it has one", async () => {
  const { desk, agent } = await aDeskWithTargets(BOTH);
  const ticket = await aTicket(desk, { requester: ANN }, agent);
  expect(await statusOf(ticket)).toEqual(["none", "paused"]);
  await updateTicket(agent, ticket.id, { requester: null });
  expect(await statusOf(ticket)).toEqual(["none", "none"]);
});

it("keeps a stranger's clock when the requester is changed or removed", async () => {
  const { desk, agent } = await aDeskWithTargets(BOTH);
  const request = await anOldRequest(desk, 30);
  for (const requester of [BOB, null]) {
    await updateTicket(agent, request.id, { requester });
    expect(await statusOf(request)).toEqual(["running 30", "running 210"]);
  }
});

it("takes the targets of the project that it is moved to, and has none while the desk is off", async () => {
  const { desk } = await aDeskWithTargets(BOTH);
  const request = await anOldRequest(await aDesk(), 30);
  await moveTicket(system, request.id, { projectId: desk.id });
  expect(await statusOf(request)).toEqual(["running 30", "running 210"]);
  await updateProject(system, desk.id, { publicAddress: null });
  await runJobs();
  expect(await statusOf(request)).toEqual(["none", "none"]);
});

it("measures more tickets again than fit in a batch", async () => {
  const desk = await aDesk();
  const [client, state] = [await aMember(desk), await stateId("New")];
  await db().execute(sql`insert into ${tickets} (project_id, state_id, author_id, title)
    select ${desk.id}, ${state}, ${client.id}, 'Help' from generate_series(1, 250)`);
  await setTargets(desk, BOTH);
  const running = and(eq(requests.projectId, desk.id), eq(requests.answerStatus, "running"));
  expect(await db().$count(requests, running)).toBe(250);
});

it("shows a target to those who see the project, and not to a guest", async () => {
  const { desk } = await aDeskWithTargets();
  const request = await anOldRequest(desk, 90);
  const [viewer, guest] = [await aMember(desk), await aUser()];
  await shareWith(guest, request);
  const seenBy = async (user: typeof guest) => [
    await (await aClient(user)).json("GET", `tickets/${request.id}`),
    await db().$count(tickets, and(eq(tickets.id, request.id), isLate(user))),
  ];
  const [ticket, late] = await seenBy(viewer);
  const due_at = new Date(Date.parse(ticket.created_at) + 3_600_000).toISOString();
  expect([ticket.targets, late]).toEqual([
    { answer: { status: "late", due_at, seconds: null }, close: null },
    1,
  ]);
  const [shared, hidden] = await seenBy(guest);
  expect([shared.id, "targets" in shared, hidden]).toEqual([request.id, false, 0]);
  expect((await getTicket(guest, request.id)).targets).toBeNull();
});

it("gives the team the medians and the share met of what they see in a period", async () => {
  const { desk, agent } = await aDeskWithTargets(BOTH);
  for (const minutes of [10, 20, 90, 3000])
    await aComment(await anOldRequest(desk, minutes), agent);
  await close(await anOldRequest(desk, 40));
  await anOldRequest(desk, 300);
  await aTicket(desk, {}, agent);
  await updateTicket(system, (await makeRequest(desk)).id, { confidential: true });

  const period = { since: new Date(Date.now() - 86_400_000) };
  const about = (minutes: number) => expect.closeTo(minutes * 60, -2);
  expect(await targetFigures(agent, desk.id, period)).toEqual({
    requests: 5,
    capped: false,
    answer: { count: 3, medianSeconds: about(20), met: 2, missed: 2 },
    close: { count: 1, medianSeconds: about(40), met: 1, missed: 1 },
  });
  expect(await targetFigures(agent, desk.id, period, 2)).toMatchObject({
    requests: 2,
    capped: true,
    answer: { medianSeconds: about(15) },
  });
  expect(await targetFigures(await aMember(desk), desk.id, period)).toMatchObject({ requests: 0 });
});
