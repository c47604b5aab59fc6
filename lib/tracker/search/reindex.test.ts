import { eq, sql } from "drizzle-orm";
import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { comments, searchTexts, tickets } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { updateComment } from "@/lib/tracker/comments/update";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { listTickets } from "@/lib/tracker/tickets/list";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aComment, aProject, aTicket } from "@/test/factories";
import { titlesFound } from "@/test/search";
import { compileSearch } from "./compile";
import { keepIndexCurrent } from "./listener";
import { ensureIndexed, reindex } from "./reindex";
import { RARE } from "./text-conditions";

let project, ticket;

beforeEach(async () => {
  project = await aProject();
  ticket = await aTicket(project, { title: "Apple", description: "Banana bread" });
});

async function fruitFound() {
  const fruit = ["apple", "banana", "cherry", "damson"];
  const hits = await Promise.all(fruit.map((word) => titlesFound(system, word, project.id)));
  return fruit.filter((_, index) => hits[index].length > 0).join(" ");
}

it("follows each edit, deletion and restoration as it commits", async () => {
  const { id } = await aComment(ticket, system, "Cherry");
  expect(await fruitFound()).toBe("apple banana cherry");
  await updateTicket(system, ticket.id, { title: "Plum" });
  expect(await fruitFound()).toBe("banana cherry");
  await updateComment(system, id, { text: "Damson" });
  expect(await fruitFound()).toBe("banana damson");
  await deleteComment(system, id);
  expect(await fruitFound()).toBe("banana");
  await mutation((tx) => tx.journal.update(ticketJournal.comments, id, { deletedAt: null }))(
    system,
  );
  expect(await fruitFound()).toBe("banana damson");
});

it("keeps nothing of an erased secret", async () => {
  await aComment(ticket, system, "Banana or cherry");
  await eraseSecret(system, ticket.id, { secret: "Banana" });
  expect(await fruitFound()).toBe("apple cherry");
  const rows = await db().select().from(searchTexts).where(eq(searchTexts.ticketId, ticket.id));
  expect(JSON.stringify(rows)).not.toContain("banana");
});

it("reads a whole ticket again after an erasure, and loses its rows with it", async () => {
  await aComment(ticket, system, "Cherry");
  await db().update(comments).set({ text: "Damson" }).where(eq(comments.ticketId, ticket.id));
  await db().update(tickets).set({ description: "" }).where(eq(tickets.id, ticket.id));
  const entry = { subjectType: "ticket", subjectId: ticket.id, action: "erase", lines: [] };
  await keepIndexCurrent(db(), [entry], system);
  expect(await fruitFound()).toBe("apple damson");

  await db().delete(comments).where(eq(comments.ticketId, ticket.id));
  await db().delete(tickets).where(eq(tickets.id, ticket.id));
  await keepIndexCurrent(db(), [{ ...entry, action: "purge" }], system);
  expect(await db().$count(searchTexts, eq(searchTexts.ticketId, ticket.id))).toBe(0);
});

it("indexes what was stored before the index, however many comments a ticket has", async () => {
  await db().execute(sql`insert into ${comments} (ticket_id, text)
    select ${ticket.id}, 'Cherry number ' || n from generate_series(1, 600) n`);
  await db().delete(searchTexts);
  await ensureIndexed();
  await ensureIndexed();
  expect(await titlesFound(system, 'apple "number 600"', project.id)).toEqual(["Apple"]);
  expect(await db().$count(searchTexts, eq(searchTexts.ticketId, ticket.id))).toBe(602);
});

it("stops counting a common word at 1,000, and still pages to its end in rank order", async () => {
  const total = RARE + 20;
  await db().execute(sql`insert into ${tickets} (project_id, state_id, title, description)
    select ${project.id}, ${ticket.stateId}, (array['Slow export', 'Slow', 'Other'])[least(n % 60, 2) + 1],
      'The export is slow.' from generate_series(1, ${total}::int) n`);
  await db().transaction((tx) => reindex(tx, eq(tickets.projectId, project.id)));
  await db().execute(sql`analyze`);

  const request = { search: "slow export", projectId: project.id };
  const { where, order, ranks } = await compileSearch(system, request);
  const rows = await db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(where)
    .orderBy(...order);
  expect(ranks).toHaveLength(2);

  for (const [page, paging] of [
    [1, { total: 1000, pages: 20, more: true }],
    [2, { total: 1000, pages: 20, more: true }],
    [21, { total: 1050, pages: 21, more: true }],
    [41, { total, pages: 41, more: false }],
  ] as const) {
    const list = await listTickets(system, { ...request, page });
    expect(list.paging).toMatchObject({ page, ...paging });
    expect(list.tickets.map(({ id }) => ({ id }))).toEqual(rows.slice((page - 1) * 50, page * 50));
  }
  expect((await titlesFound(system, "slow export", project.id))[0]).toBe("Slow export");
  expect((await listTickets(system, { projectId: project.id })).paging.total).toBe(total + 1);
});
