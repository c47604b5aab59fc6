import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "./client";
import { plannedAnew } from "./prepared";

const kept = async (tx, word) =>
  (await tx.execute(sql`select from pg_prepared_statements where statement like ${`%as ${word}%`}`))
    .length;

it("prepares a statement when it comes again, in a transaction and a savepoint too", async () => {
  await db().transaction(async (tx) => {
    const ask = (within, number) => within.execute(sql`select ${number}::int as twice`);
    await ask(tx, 1);
    expect(await kept(tx, "twice")).toBe(0);
    expect([...(await tx.transaction((inner) => ask(inner, 2)))]).toEqual([{ twice: 2 }]);
    expect(await kept(tx, "twice")).toBe(1);
  });
});

it("never prepares one that is to be planned for its values", async () => {
  await db().transaction(async (tx) => {
    for (const number of [1, 2, 3]) {
      await tx.execute(sql`select 1 as anew where ${plannedAnew(sql`${number}::int > 0`)}`);
    }
    expect(await kept(tx, "anew")).toBe(0);
  });
});
