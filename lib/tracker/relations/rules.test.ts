import { sql } from "drizzle-orm";
import { describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { expectRefusal } from "@/test/expectations";
import { aProject, storedTicket } from "@/test/factories";
import { linkAll, linksOf, manyTickets, putUnder, relate } from "@/test/links";
import { addRelation } from "./add";
import { MAX_CHILDREN, MAX_RELATIONS } from "./limits";
import { setParent } from "./set-parent";

const some = async (count: number) => manyTickets(await aProject(), count);

describe("limits", () => {
  it("allow ten levels, and count those of a subtree that is moved", async () => {
    const tickets = await some(11);
    for (const index of [1, 2, 3, 4, 5, 7, 8, 9, 10])
      await linkAll([tickets[index]], "child_of", tickets[index - 1]);
    await expectRefusal(
      () => putUnder(tickets[6], tickets[5]),
      `Parent #${tickets[5].id} would make the tree too deep (maximum is 10 levels).`,
    );
    await putUnder(tickets[6], tickets[4]);
    await expect(putUnder(tickets[5], tickets[10])).rejects.toThrow("too deep");
  });

  it("allow 1,000 children and 500 relations, on either end", async () => {
    const [full, last, extra, ...others] = await some(MAX_CHILDREN + 2);
    await linkAll(others, "child_of", full);
    await putUnder(last, full);
    await expect(putUnder(extra, full)).rejects.toThrow(
      `Parent #${full.id} has no room for more sub-tickets (maximum is 1,000).`,
    );

    await linkAll(others.slice(0, MAX_RELATIONS - 1), "blocks", full);
    await relate(full, "relates", last);
    const refusal = `Ticket #${full.id} has no room for more relations (maximum is 500).`;
    await expect(relate(full, "blocks", extra)).rejects.toThrow(refusal);
    await expect(relate(extra, "blocks", full)).rejects.toThrow(refusal);
  });
});

it("a repeated link changes nothing, and no link changes a ticket's version or time", async () => {
  const [a, b] = await some(2);
  const before = await storedTicket(b);
  const { id } = await relate(a, "blocks", b);
  expect(await relate(b, "blocked_by", a)).toEqual({ id });
  expect((await relate(b, "relates", a)).id).toBe((await relate(a, "relates", b)).id);
  await putUnder(b, a);
  expect(await putUnder(b, a)).toEqual({});
  expect(await linksOf(a)).toHaveLength(3);
  expect(await storedTicket(b)).toEqual(before);
});

describe.each(["child_of", "blocks", "duplicates"] as const)("a circle of %s", (kind) => {
  const verb = kind === "child_of" ? setParent : addRelation;
  const input = ({ id }) => ({ parentId: id, ticketId: id, kind });

  it("is refused through a ticket in the trash, which the refusal does not name", async () => {
    const [a, b, c] = await some(3);
    await linkAll([a], kind, b);
    await linkAll([b], kind, c);
    await deleteTicket(system, b.id);
    const { message } = await verb(system, c.id, input(a)).catch((error) => error);
    expect(message).toContain("would make a circle");
    expect(message.match(/#\d+/g)).toEqual([`#${a.id}`, `#${c.id}`]);
    await expect(verb(system, a.id, input(a))).rejects.toThrow("itself");
  });

  it("is refused when two connections add its last links at once", async () => {
    // The two new links have no ticket in common, nor a parent or an original to lock.
    const [a, b, c, d] = await some(4);
    await linkAll([b], kind, c);
    await linkAll([d], kind, a);
    let second: Promise<string>;
    await mutation(async (tx) => {
      await verb.within(tx, system, a.id, input(b));
      second = verb(system, c.id, input(d)).catch((error) => error.message);
      await untilOneWaits();
    })(system);
    expect(await second).toContain("would make a circle");
  });
});

it("refuses a circle of 300 blockers", async () => {
  const tickets = await some(300);
  const [first, last] = [tickets[0], tickets.at(-1)];
  await db().execute(sql`insert into ticket_relations (from_id, kind, to_id)
    select id, 'blocks', id + 1 from tickets where id >= ${first.id} and id < ${last.id}`);
  await expect(relate(first, "blocked_by", last)).rejects.toThrow("would make a circle");
});

it.each([
  ["a relation", (low, high) => relate(high, "blocks", low)],
  ["a parent", (low, high) => putUnder(high, low)],
  ["an edit with a parent", (low, high) => updateTicket(system, high.id, { parentId: low.id })],
  [
    "a bulk edit",
    (low, high) => bulkEdit(system, { tickets: [high.id], change: { parentId: low.id } }),
  ],
])("%s does not hold the later ticket while it waits for the earlier", async (_, link) => {
  const [low, high] = await some(2);
  let linking: Promise<unknown>;
  await db().transaction(async (tx) => {
    await tx.execute(sql`select from tickets where id = ${low.id} for no key update`);
    linking = link(low, high);
    await untilOneWaits();
    await tx.execute(sql`select from tickets where id = ${high.id} for no key update nowait`);
  });
  await linking;
  expect(await linksOf(low)).toHaveLength(1);
});

const untilOneWaits = () =>
  vi.waitUntil(
    () =>
      db().$count(
        sql`pg_stat_activity`,
        sql`datname = current_database() and wait_event_type = 'Lock'`,
      ),
    { interval: 10, timeout: 10_000 },
  );
