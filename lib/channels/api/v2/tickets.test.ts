import { expect, test } from "vitest";
import { aClient } from "@/test/api";
import { aMember, aProject, aTicket, storedTicket } from "@/test/factories";

test.each<[string, (path: string, version: unknown) => [string, object?]]>([
  ["query", (path, version) => [`${path}?version=${version}`]],
  ["body", (path, version) => [path, { version }]],
])("a delete is refused if the version in its %s is stale", async (_, requestFor) => {
  const project = await aProject();
  const { call } = await aClient(await aMember(project, "manage"));
  const ticket = await aTicket(project);
  const path = `tickets/${ticket.id}`;
  const remove = (version) => call("DELETE", ...requestFor(path, version));
  await call("PATCH", path, { title: "Still needed" });

  const stale = await remove(1);
  expect([stale.status, await stale.json()]).toEqual([
    409,
    { error: "This ticket has changed since version 1; it is now at 2." },
  ]);
  expect((await remove("latest")).status).toBe(422);
  expect((await storedTicket(ticket)).deletedAt).toBeNull();
  expect((await remove(2)).status).toBe(204);
});
