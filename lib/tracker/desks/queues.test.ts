import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { requests } from "@/db/schema";
import { REFUSALS, system } from "@/lib/core/permissions";
import { getProject } from "@/lib/tracker/projects/queries";
import { updateProject } from "@/lib/tracker/projects/update";
import { compileSearch } from "@/lib/tracker/search/compile";
import { quickFind } from "@/lib/tracker/search/quick";
import { resultIds } from "@/lib/tracker/search/results";
import { suggestValues } from "@/lib/tracker/search/suggestions";
import { myWork } from "@/lib/tracker/tickets/my-work";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import { expectRefusal } from "@/test/expectations";
import {
  aComment,
  aField,
  aMember,
  aProject,
  aTicket,
  aUser,
  shareWith,
  stateId,
} from "@/test/factories";
import { makeAnswer, makeRequest } from "@/test/requests";
import { titlesFound } from "@/test/search";
import { countQueues, listQueue } from "./queues";

const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000);

/** The titles say what each ticket is. They are made in another order than any that is asked for. */
async function aBusyDesk() {
  const desk = await aDesk();
  const agent = await aMember(desk, "view internal");
  const ask = (title: string) => makeRequest(desk, { title, name: "Rita Reed" });
  await aTicket(desk, { title: "Ours" });
  const [answered, again, fresh] = [await ask("Answered"), await ask("Again"), await ask("New")];
  const [soon, late, closed] = [await ask("Soon"), await ask("Late"), await ask("Closed")];
  for (const ticket of [answered, again]) await aComment(ticket, agent);
  await makeAnswer(again.contactId);
  await updateTicket(system, closed.id, { stateId: await stateId("Closed") });
  // This stands for time passing, which changes nothing else.
  const dueIn = ({ id }, hours: number) =>
    db()
      .update(requests)
      .set({ answerDueAt: inHours(hours) })
      .where(eq(requests.id, id));
  await dueIn(soon, 1);
  await dueIn(late, -1);
  return { desk, agent, fresh, late };
}

it("finds each queue's tickets, the most urgent first, and the others by negation", async () => {
  const { desk, agent } = await aBusyDesk();
  const found = async (search: string) => (await titlesFound(agent, search, desk.id)).join(" ");
  expect(await found("is:waiting sort:target")).toBe("Late Soon New Again");
  expect(await found("is:unanswered sort:waiting")).toBe("New Soon Late");
  expect(await found("is:answered,LATE")).toBe("Late Answered");
  expect(await found("-is:waiting")).toBe("Closed Answered Ours");
  expect(await found("-is:late is:waiting")).toBe("Soon New Again");
  expect(await found("sort:target")).toBe("Late Soon New Again Answered Ours Closed");

  const { json } = await aClient(agent);
  expect(await json("GET", `projects/${desk.id}/tickets?search=is:late`)).toMatchObject([
    { title: "Late" },
  ]);
});

it.each(["target", "waiting"])("has one order for sort:%s, from any offset", async (name) => {
  const { agent } = await aBusyDesk();
  const search = await compileSearch(agent, { search: `sort:${name}` });
  const all = await resultIds({ ...search, firstIds: undefined }, 0, 50);
  expect(all).toHaveLength(7);
  for (const offset of all.keys())
    expect(await resultIds(search, offset, 2)).toEqual(all.slice(offset, offset + 2));
});

it("tells a guest that a ticket waits, and nothing of its target", async () => {
  const { fresh, late } = await aBusyDesk();
  const guest = await aUser();
  for (const ticket of [fresh, late]) await shareWith(guest, ticket);
  expect(await titlesFound(guest, "is:waiting -is:late sort:target")).toEqual(["New", "Late"]);
  expect(await titlesFound(guest, "is:late")).toEqual([]);
});

it("counts and lists for the team only, without the tickets hidden from the reader", async () => {
  const { desk, agent, fresh } = await aBusyDesk();
  await updateTicket(system, fresh.id, { confidential: true });
  const project = await getProject(agent, desk.id);
  expect(await countQueues(agent, project)).toMatchObject({
    unanswered: { count: 2 },
    waiting: { count: 3 },
    answered: { count: 1 },
    late: { count: 1 },
  });
  expect(await listQueue(agent, project, "late")).toMatchObject({
    tickets: [{ title: "Late" }],
    waits: [{ name: "Rita Reed", late: true, waitingFor: "team" }],
  });

  const client = await aMember(desk);
  const seen = await getProject(client, desk.id);
  await expectRefusal(() => countQueues(client, seen), REFUSALS["view internal"]);
  await expectRefusal(() => listQueue(client, seen, "late"), REFUSALS["view internal"]);
  expect((await quickFind(client, "")).projects).toMatchObject([{ hasQueues: false }]);
  expect((await quickFind(agent, "")).projects).toMatchObject([{ hasQueues: true }]);
});

it("lists in My work the waiting tickets that are assigned to me", async () => {
  const { agent, late } = await aBusyDesk();
  await updateTicket(system, late.id, { assigneeId: agent.id });
  expect((await myWork(agent))[0]).toMatchObject({
    title: "Waiting for my answer",
    tickets: [{ title: "Late" }],
  });
});

it("offers its words where a desk is on, and until then leaves them to a custom field", async () => {
  const project = await aProject();
  await aField(project, { key: "waiting", kind: "checkbox" });
  await aTicket(project, { title: "Ticked", fields: { waiting: true } });
  const offered = async (filter: string, typed: string) =>
    (await suggestValues(system, { filter, typed, projectId: project.id })).map(({ name }) => name);
  expect(await titlesFound(system, "is:waiting", project.id)).toEqual(["Ticked"]);
  expect(await titlesFound(system, "is:late", project.id)).toEqual([]);
  expect([await offered("is", "late"), await offered("sort", "target")]).toEqual([[], []]);

  await updateProject(system, project.id, { publicAddress: "fielded" });
  expect(await titlesFound(system, "is:waiting", project.id)).toEqual([]);
  expect(await titlesFound(system, "is:field.waiting", project.id)).toEqual(["Ticked"]);
  for (const filter of ["is", "sort"])
    expect(await offered(filter, "waiting")).toEqual(["waiting", "field.waiting"]);
});
