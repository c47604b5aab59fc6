import { beforeAll, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { aMember, aProject, aTicket, aUser, stateId } from "@/test/factories";
import { deleteTicket } from "./delete";
import { sliceTickets } from "./full";
import { listTickets } from "./list";

let project, member;
const open = [];

beforeAll(async () => {
  project = await aProject();
  member = await aMember(project);
  for (let n = 0; n < 52; n++) open.unshift((await aTicket(project)).id);
  await aTicket(project, { title: "Done", stateId: await stateId("Closed") });
  await deleteTicket(system, (await aTicket(project)).id);
  await aTicket(await aProject());
});

const exactly = (count) => ({ count, more: false });
const idsOn = async (page) =>
  (await listTickets(member, { projectId: project.id, search: "is:open", page })).tickets.map(
    ({ id }) => id,
  );

it("pages at 50, newest first", async () => {
  expect(await idsOn("1")).toEqual(open.slice(0, 50));
  expect(await idsOn("2")).toEqual(open.slice(50));
});

it("counts each tab, leaving out the trash and other projects", async () => {
  const list = await listTickets(member, { projectId: project.id, search: "is:closed" });
  expect(list.counts).toEqual({ open: exactly(52), closed: exactly(1), all: exactly(53) });
  expect(list.tickets).toMatchObject([
    { title: "Done", state: { name: "Closed" }, assignee: null },
  ]);
});

it.each(["-1", "abc", "0", "1.5", "99999999999999999999", undefined])(
  "takes page %s as page 1",
  async (page) => {
    expect(await idsOn(page)).toEqual(open.slice(0, 50));
  },
);

it("takes a page past the end as the last one", async () => {
  expect(await idsOn("70")).toEqual(open.slice(50));
});

it("gives the API any offset and limit, and nothing past the end", async () => {
  const request = { projectId: project.id, search: "is:open" };
  const third = await sliceTickets(member, request, { offset: 40, limit: 20 });
  expect(third.rows.map(({ id }) => id)).toEqual(open.slice(40));
  expect(third).toMatchObject({ total: 52, more: false });
  expect((await sliceTickets(member, request, { offset: 60, limit: 20 })).rows).toEqual([]);
});

it("shows and counts nothing for an outsider", async () => {
  const list = await listTickets(await aUser(), { projectId: project.id });
  expect(list).toMatchObject({
    tickets: [],
    counts: { open: exactly(0), closed: exactly(0), all: exactly(0) },
  });
});
