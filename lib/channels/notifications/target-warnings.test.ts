import { eq } from "drizzle-orm";
import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { requests, users } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { weekOf } from "@/lib/platform/time/week";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aComment, aMember, anAdmin, revokeAll } from "@/test/factories";
import { mailTo } from "@/test/jobs";
import { makeAnswer, makeRequest } from "@/test/requests";
import { aDeskWithTargets, anOldRequest, setTargets } from "@/test/targets";
import { listInbox } from "./inbox";
import { warnOfTargets } from "./target-warnings";

// Each test looks ahead in time, which would also bring the warnings of the tests before it.
beforeEach(() => db().delete(requests));

const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000);

async function warningsOf(user) {
  const { notifications } = await listInbox(user);
  return notifications.flatMap(({ warning, thread }) => (warning ? `${warning} ${thread.id}` : []));
}

const mailedTo = async ({ email }) =>
  (await mailTo(email)).filter(({ text }) => text.includes(" due by "));

async function anAssignedRequest(settings?: object) {
  const { desk, agent } = await aDeskWithTargets(settings);
  const [admin, request] = [await aMember(desk, "manage"), await makeRequest(desk)];
  await updateTicket(system, request.id, { assigneeId: agent.id });
  return { desk, agent, admin, request };
}

it("warns the assignee once, with a quarter left, whatever runs again", async () => {
  const { desk, agent, admin, request } = await anAssignedRequest();
  await warnOfTargets(inMinutes(44));
  expect(await warningsOf(agent)).toEqual([]);
  await Promise.all([warnOfTargets(inMinutes(46)), warnOfTargets(inMinutes(46))]);
  await setTargets(desk, { answerMinutes: { normal: 120 } });
  await warnOfTargets(inMinutes(110));

  expect([await warningsOf(agent), await warningsOf(admin)]).toEqual([
    [`answer ${request.id}`],
    [],
  ]);
  const mails = await mailedTo(agent);
  expect(mails).toHaveLength(1);
  expect(mails[0].subject).toBe("[Ticketee] Website - My parcel is late");
  expect(mails[0].text).toMatch(/First answer is due by \w{3},? \d+ \w+, \d\d:\d\d UTC/);
  expect(mails[0].replyTo).toBeUndefined();
  expect(await mailedTo(request)).toEqual([]);
});

it("warns the project's admins if no assignee sees it, by their preferences, or else the site's", async () => {
  const { desk, agent, admin, request } = await anAssignedRequest();
  const [quiet, owner] = [await aMember(desk, "manage"), await anAdmin()];
  await db().update(users).set({ mailPreference: "nothing" }).where(eq(users.id, quiet.id));
  await revokeAll(agent);
  const orphan = await makeRequest((await aDeskWithTargets()).desk);
  await warnOfTargets(inMinutes(50));

  for (const user of [admin, quiet])
    expect(await warningsOf(user)).toEqual([`answer ${request.id}`]);
  expect(await warningsOf(owner)).toEqual([`answer ${orphan.id}`]);
  const mails = [await mailedTo(admin), await mailedTo(quiet), await mailedTo(agent)];
  expect(mails.map(({ length }) => length)).toEqual([1, 0, 0]);
});

it("does not warn of a target that is met, paused or in the trash, nor again after a pause", async () => {
  const { desk, agent, admin, request } = await anAssignedRequest({
    answerMinutes: { normal: 60 },
    closeMinutes: { normal: 120 },
  });
  await deleteTicket(system, (await makeRequest(desk)).id);
  await aComment(request, agent);
  await warnOfTargets(inMinutes(500));
  expect([await warningsOf(agent), await warningsOf(admin)]).toEqual([[], []]);

  for (let round = 0; round < 2; round++) {
    await makeAnswer(request.contactId);
    await warnOfTargets(inMinutes(100));
    await aComment(request, agent);
  }
  expect(await warningsOf(agent)).toEqual([`close ${request.id}`]);
  // It was answered before the mail could leave.
  expect(await mailedTo(agent)).toEqual([]);
});

it("sends what it owes after an outage in one mail, and waits for working hours", async () => {
  const hour = (hours: number) =>
    `${inMinutes(hours * 60)
      .toISOString()
      .slice(11, 13)}:00`;
  const hours = weekOf(() => [{ from: hour(-1), to: hour(3) }]);
  const { desk } = await aDeskWithTargets({ hours, answerMinutes: { normal: 60 } });
  const admin = await aMember(desk, "manage");
  await makeRequest(desk);
  await makeRequest(desk);
  await warnOfTargets(inMinutes(6 * 60));
  expect(await warningsOf(admin)).toEqual([]);

  await warnOfTargets(inMinutes(24 * 60));
  expect(await warningsOf(admin)).toHaveLength(2);
  const subjects = (await mailedTo(admin)).map(({ subject }) => subject);
  expect(subjects).toEqual(["[Ticketee] Website - 2 response targets are due"]);
});

it("does not warn of the tickets that a new or shorter target makes late", async () => {
  const { desk } = await aDeskWithTargets({ answerMinutes: { normal: 6000 } });
  const admin = await aMember(desk, "manage");
  await anOldRequest(desk, 300);
  const close = await anOldRequest(desk, 50);
  await setTargets(desk, { answerMinutes: { normal: 60 }, closeMinutes: { normal: 200 } });
  await warnOfTargets();
  expect(await warningsOf(admin)).toEqual([`answer ${close.id}`]);
});
