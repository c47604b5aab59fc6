import { sql } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { resetDatabase } from "@/test/setup/database";
import { db } from "./client";
import { migrate } from "./migrate";

const run = () => migrate(process.env.DATABASE_URL!);

beforeEach(resetDatabase);

test("of several processes that start together, one migrates", async () => {
  await db().execute(sql`drop schema public, drizzle cascade`);
  await db().execute(sql`create schema public`);
  const applied = await Promise.all([run(), run(), run()]);
  expect(applied.filter((count) => count > 0)).toHaveLength(1);
});

test("a database that is newer than the code is refused", async () => {
  await db().execute(sql`update drizzle.__drizzle_migrations set created_at = created_at + 1`);
  await expect(run()).rejects.toThrow("newer version of Ticketee");
});

test("when one migration fails, those before it are undone too", async () => {
  await db().execute(sql`drop schema public, drizzle cascade`);
  await db().execute(sql`create schema public create table topics ()`);
  await expect(run()).rejects.toThrow('relation "topics" already exists');
  const [found] = await db().execute(sql`select to_regclass('tickets') as tickets`);
  expect(found).toEqual({ tickets: null });
});
