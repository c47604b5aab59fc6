import { sql } from "drizzle-orm";
import { migrate as migrateWithDrizzle } from "drizzle-orm/postgres-js/migrator";
import { beforeEach, expect, test } from "vitest";
import { MIGRATION_LOG, markAsNewerRelease } from "@/test/migration-log";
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
  await markAsNewerRelease();
  await expect(run()).rejects.toThrow("newer version of Ticketee");
});

test("when one migration fails, those before it are undone too", async () => {
  await db().execute(sql`drop schema public, drizzle cascade`);
  await db().execute(sql`create schema public create table topics ()`);
  await expect(run()).rejects.toThrow('relation "topics" already exists');
  const [found] = await db().execute(sql`select to_regclass('tickets') as tickets`);
  expect(found).toEqual({ tickets: null });
});

test("the log of migrations is the one that Drizzle's own migrator writes", async () => {
  const log = async () => [
    ...(await db().execute(sql`select * from ${MIGRATION_LOG} order by id`)),
  ];
  const ours = await log();
  await db().execute(sql`drop schema public, drizzle cascade`);
  await db().execute(sql`create schema public`);
  await migrateWithDrizzle(db(), { migrationsFolder: `${import.meta.dirname}/migrations` });
  expect(await log()).toEqual(ours);
});
