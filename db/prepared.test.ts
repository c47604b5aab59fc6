import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "./client";
import { fixedLimit, plannedAnew } from "./prepared";
import { states } from "./schema";

const countPrepared = async (tx, word) =>
  (await tx.execute(sql`select from pg_prepared_statements where statement like ${`%as ${word}%`}`))
    .length;

it("prepares a statement when it comes again, in a transaction and a savepoint too", async () => {
  await db().transaction(async (tx) => {
    const ask = (within, number) => within.execute(sql`select ${number}::int as twice`);
    await ask(tx, 1);
    expect(await countPrepared(tx, "twice")).toBe(0);
    expect([...(await tx.transaction((inner) => ask(inner, 2)))]).toEqual([{ twice: 2 }]);
    expect(await countPrepared(tx, "twice")).toBe(1);
  });
});

it("never prepares a statement that is marked as planned anew", async () => {
  await db().transaction(async (tx) => {
    for (const number of [1, 2, 3]) {
      await tx.execute(sql`select 1 as anew where ${plannedAnew(sql`${number}::int > 0`)}`);
    }
    expect(await countPrepared(tx, "anew")).toBe(0);
  });
});

it("prepares what the query builder sends, too", async () => {
  await db().transaction(async (tx) => {
    const ask = () => tx.select({ built: sql`${1}::int as built` }).from(states);
    await ask();
    expect(await countPrepared(tx, "built")).toBe(0);
    await ask();
    expect(await countPrepared(tx, "built")).toBe(1);
  });
});

it("writes a fixed limit into the statement's text", async () => {
  const query = db().select({ id: states.id }).from(states).limit(fixedLimit(2));
  expect(query.toSQL()).toMatchObject({ sql: expect.stringMatching(/ limit 2$/), params: [] });
  expect(await query).toHaveLength(2);
});
