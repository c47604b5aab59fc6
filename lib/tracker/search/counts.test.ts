import { sql } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { createGrant } from "@/lib/tracker/grants/create";
import { listProjects } from "@/lib/tracker/projects/queries";
import { getBoard } from "@/lib/tracker/tickets/board";
import { sliceTickets } from "@/lib/tracker/tickets/full";
import { firstTickets, listTickets } from "@/lib/tracker/tickets/list";
import { aMember, aProject, aTicket, aUser, stateId } from "@/test/factories";
import { isCommon } from "./common-words";

const OPEN = 10_120;
const stopped = { count: 10_000, more: true };
let project, member;

beforeAll(async () => {
  project = await aProject();
  member = await aMember(project);
  await db().execute(sql`insert into ${tickets} (project_id, state_id, title)
    select ${project.id}, ${await stateId("New")}, 'Many' from generate_series(1, ${OPEN}::int)`);
  await db().execute(sql`insert into search_texts (ticket_id, is_title, keys, words)
    select id, true, 'many', ' many ' from ${tickets}`);
  await aTicket(project, { title: "Many closed", stateId: await stateId("Closed") });
  await aTicket(project, {
    title: "Many hidden",
    stateId: await stateId("Closed"),
    confidential: true,
  });
  await db().execute(sql`analyze`);
});

it("stops counting at 10,000, and counts what is under that exactly", async () => {
  const request = { projectId: project.id, search: "is:open" };
  expect((await listTickets(member, request)).counts).toEqual({
    open: stopped,
    closed: { count: 1, more: false },
    all: stopped,
  });
  expect((await firstTickets(member, { search: "is:open", counted: true }, 10)).total).toEqual(
    stopped,
  );
  expect((await getBoard(member, { projectId: project.id })).columns).toMatchObject([
    stopped,
    { count: 0, more: false },
    { count: 1, more: false },
  ]);
  expect((await listProjects(member, 1)).projects).toMatchObject([
    { openTickets: 10_000, more: true },
  ]);
  expect((await sliceTickets(member, request, { offset: 0, limit: 50 })).total).toBeUndefined();
  expect((await sliceTickets(member, request, { offset: 10_100, limit: 50 })).total).toBe(OPEN);
});

it.each([
  [200, { page: 200, pages: 200, more: true }, 50],
  [202, { page: 202, pages: 202, more: true }, 50],
  [203, { page: 203, pages: 203, total: OPEN, more: false }, 20],
  [999, { page: 203, pages: 203, total: OPEN, more: false }, 20],
])("pages past the count limit, to page %i", async (page, paging, rows) => {
  const list = await listTickets(member, { projectId: project.id, search: "is:open", page });
  expect(list.paging).toMatchObject(paging);
  expect(list.tickets).toHaveLength(rows);
});

it("finds a word that PostgreSQL's statistics list as common, under the same visibility rule", async () => {
  expect([await isCommon("many"), await isCommon("hidden")]).toEqual([true, false]);
  const titles = async (actor) =>
    (await listTickets(actor, { search: "many is:closed" })).tickets.map(({ title }) => title);
  expect(await titles(member)).toEqual(["Many closed"]);

  const guest = await aUser();
  expect(await titles(guest)).toEqual([]);
  const shared = await aTicket(await aProject(), {
    title: "Many more",
    stateId: await stateId("Closed"),
  });
  await createGrant(system, {
    userId: guest.id,
    action: "view",
    thingType: "ticket",
    thingId: shared.id,
  });
  expect(await titles(guest)).toEqual(["Many more"]);
});
