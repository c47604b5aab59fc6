import { type SQL, and, eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { requests, tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { restoreComment } from "@/lib/tracker/comments/restore";
import { setCommentKind } from "@/lib/tracker/comments/set-kind";
import { updateProject } from "@/lib/tracker/projects/update";
import { createState } from "@/lib/tracker/states/create";
import { updateState } from "@/lib/tracker/states/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aDesk } from "@/test/desk";
import { aComment, aMember, aProject, aTicket, grant, revokeAll, stateId } from "@/test/factories";
import { importInto } from "@/test/imports";
import { runJobs } from "@/test/jobs";
import { makeAnswer, makeRequest } from "@/test/requests";
import { isNewRequest, isWaitingForThem, isWaitingForUs } from "./conditions";

const QUEUES: Record<string, SQL> = {
  new: isNewRequest,
  us: isWaitingForUs,
  them: isWaitingForThem,
};

async function queuesOf({ id }: { id: number }) {
  const found = [];
  for (const [name, condition] of Object.entries(QUEUES)) {
    if (await db().$count(tickets, and(eq(tickets.id, id), condition))) found.push(name);
  }
  return found.join(" ");
}

const rowOf = async ({ id }: { id: number }) =>
  (await db().select().from(requests).where(eq(requests.id, id)))[0];

async function aRequest() {
  const desk = await aDesk();
  const agent = await aMember(desk, "view internal", "create tickets");
  return { desk, agent, request: await makeRequest(desk) };
}

it("follows the last public word, through closing, reopening and the trash", async () => {
  const { agent, request } = await aRequest();
  expect(await queuesOf(request)).toBe("new us");
  await aComment(request, agent);
  expect(await queuesOf(request)).toBe("them");
  await updateTicket(system, request.id, { stateId: await stateId("Closed") });
  expect(await queuesOf(request)).toBe("");
  await makeAnswer(request.contactId);
  expect(await queuesOf(request)).toBe("us");
  await deleteTicket(system, request.id);
  expect(await queuesOf(request)).toBe("");
  await restoreTicket(system, request.id);
  expect(await queuesOf(request)).toBe("us");
});

it("takes a note for an answer only from when it is made public, even if its author has left", async () => {
  const { agent, request } = await aRequest();
  const before = await rowOf(request);
  const note = await createComment(agent, request.id, { text: "Refund it.", internal: true });
  expect(await rowOf(request)).toEqual(before);

  await makeAnswer(request.contactId);
  await revokeAll(agent);
  const start = Date.now();
  await setCommentKind(system, note.id, false);
  expect(await queuesOf(request)).toBe("them");
  expect(+(await rowOf(request))!.answeredAt!).toBeGreaterThanOrEqual(start);
});

it("does not count an answer while it is deleted or hidden", async () => {
  const { agent, request } = await aRequest();
  const answer = await aComment(request, agent);
  const answered = await rowOf(request);
  await deleteComment(system, answer.id);
  expect(await queuesOf(request)).toBe("new us");
  await revokeAll(agent);
  await restoreComment(system, answer.id);
  expect(await rowOf(request)).toEqual(answered);
  await setCommentKind(system, answer.id, true);
  expect(await queuesOf(request)).toBe("new us");
});

it("judges who is in the team when they write", async () => {
  const { desk, agent } = await aRequest();
  const client = await aMember(desk, "create tickets");
  const [theirs, ours] = [await aTicket(desk, {}, client), await aTicket(desk, {}, agent)];
  await aComment(theirs, client);
  await aComment(ours, agent);
  await grant(client, desk, "view internal");
  await revokeAll(agent);
  for (const { id } of [theirs, ours]) await updateTicket(system, id, { priority: "high" });
  expect([await queuesOf(theirs), await queuesOf(ours)]).toEqual(["new us", ""]);
  await aComment(theirs, client);
  expect(await queuesOf(theirs)).toBe("them");
});

it("has the team's own ticket wait, untimed, when someone outside writes on it", async () => {
  const { desk, agent } = await aRequest();
  const ticket = await aTicket(desk, {}, agent);
  await aComment(ticket, await aMember(desk));
  expect(await queuesOf(ticket)).toBe("us");
  expect(await rowOf(ticket)).toMatchObject({ timed: false });
});

it("follows a state whose category changes", async () => {
  const { request } = await aRequest();
  const state = await createState(system, { name: "Parked", color: "#112233" });
  await updateTicket(system, request.id, { stateId: state.id });
  await updateState(system, state.id, { category: "done" });
  await runJobs();
  expect(await queuesOf(request)).toBe("");
  const { openedAt, closedAt } = (await rowOf(request))!;
  expect(+closedAt!).toBeGreaterThan(+openedAt);
  await updateState(system, state.id, { category: "active" });
  await runJobs();
  expect(await queuesOf(request)).toBe("new us");
});

it("takes in the open tickets when the desk is turned on, and those that are moved in", async () => {
  const [project, other] = [await aProject(), await aProject()];
  const client = await aMember(project, "create tickets");
  const [unanswered, answered, closed, moved] = [
    await aTicket(project, {}, client),
    await aTicket(project, {}, client),
    await aTicket(project, {}, client),
    await aTicket(project, {}, client),
  ];
  await aComment(answered, await aMember(project, "view internal"));
  await updateTicket(system, closed.id, { stateId: await stateId("Closed") });
  await moveTicket(system, moved.id, { projectId: other.id });
  expect(await rowOf(unanswered)).toBeUndefined();

  await updateProject(system, project.id, { publicAddress: "late-start" });
  await runJobs();
  expect([await queuesOf(unanswered), await queuesOf(answered)]).toEqual(["new us", "them"]);
  expect([await rowOf(closed), await rowOf(moved)]).toEqual([undefined, undefined]);
  await moveTicket(system, moved.id, { projectId: project.id });
  expect(await queuesOf(moved)).toBe("new us");
});

it("keeps following a request that is moved to a project without a desk", async () => {
  const [{ request }, project] = [await aRequest(), await aProject()];
  await moveTicket(system, request.id, { projectId: project.id });
  await aComment(request, await aMember(project, "view internal"));
  expect(await rowOf(request)).toMatchObject({ projectId: project.id, waitingFor: "requester" });
});

it("takes in an imported ticket of someone outside the team, but not one with only a name", async () => {
  const desk = await aDesk();
  const client = await aMember(desk, "create tickets");
  await importInto(desk, `Title,Author\nTheirs,${client.email}\nOld,Someone Gone\n`);
  const imported = await db()
    .select()
    .from(tickets)
    .where(eq(tickets.projectId, desk.id))
    .orderBy(tickets.id);
  expect([await queuesOf(imported[0]), await queuesOf(imported[1])]).toEqual(["new us", ""]);
});
