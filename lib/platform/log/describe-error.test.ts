import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { freePort } from "@/lib/platform/postgres/free-port";
import { describeError } from "./describe-error";

test("a failed query is described without its parameters", async () => {
  const query = db().execute(sql`select ${"hunter2"} from nowhere`);
  expect(await query.catch(describeError)).toBe(
    'A database query failed: relation "nowhere" does not exist',
  );
});

test("a failed fetch is described by its cause", async () => {
  const closed = `http://127.0.0.1:${await freePort()}`;
  expect(await fetch(closed).catch(describeError)).toContain("ECONNREFUSED");
});

test("a message is kept to one line", () => {
  expect(describeError(new Error("It broke.\n  Badly.\n"))).toBe("It broke. Badly.");
});
