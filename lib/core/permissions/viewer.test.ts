import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { eachUser, cachedRule } from "./viewer";

test.each([
  ["an admin", { id: 1, admin: true }],
  ["another member", { id: 1, admin: false }],
  ["each user", eachUser],
  ["a viewer whose flag is a column", { id: 1, admin: users.admin }],
  ["a webhook", { id: null, admin: false, holds: { projectId: 7, actions: [] } }],
])("a rule that was first cached for %s keeps nothing of that viewer", async (_name, first) => {
  const rule = cachedRule(
    ({ id, admin, holds }) =>
      sql`${id}::int as id, ${admin}::boolean as admin, ${holds?.projectId ?? 0}::int as held`,
  );
  rule(first);
  const [row] = await db().execute(sql`select ${rule({ id: 2, admin: false })}`);
  expect(row).toEqual({ id: 2, admin: false, held: 0 });
});
