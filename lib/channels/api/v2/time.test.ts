import { expect, it } from "vitest";
import { deleteTime } from "@/lib/tracker/time/delete";
import { restoreTime } from "@/lib/tracker/time/restore";
import { updateTime } from "@/lib/tracker/time/update";
import { aClient } from "@/test/api";
import { aTicket } from "@/test/factories";
import { aTimedTicket, someTime } from "@/test/time";

it("logs time once, takes it back as it was read, and deletes and restores it", async () => {
  const { project, ticket, ada } = await aTimedTicket();
  const { call, json } = await aClient(ada);
  const body = { minutes: 90, spent_on: "2026-01-05", note: "A <call>" };
  const log = () => json("POST", `tickets/${ticket.id}/time`, body, { "idempotency-key": "k" });
  const entry = await log();
  const user = { id: ada.id, name: "Ada" };
  expect(entry).toMatchObject({ ...body, user, ticket_id: ticket.id, project_id: project.id });
  expect(await log()).toEqual(entry);

  const path = `time/${entry.id}`;
  expect(await json("PUT", path, entry)).toEqual(entry);
  expect(await json("PATCH", path, { duration: "1:15" })).toMatchObject({ ...body, minutes: 75 });
  expect((await call("PATCH", path, { minutes: 0.5 })).status).toBe(422);
  expect(await json("PATCH", path, { ticket_id: (await aTicket(project)).id })).toMatchObject({
    fields: { ticket_id: ["can't be changed"] },
  });
  expect(await (await call("GET", `${path}.xml`)).text()).toContain(
    '<spent-on type="date">2026-01-05</spent-on><note>A &lt;call&gt;</note>',
  );
  expect(await json("GET", `tickets/${ticket.id}`)).toMatchObject({
    spent_minutes: 75,
    version: 1,
  });
  expect((await call("DELETE", path)).status).toBe(204);
  expect((await call("GET", path)).status).toBe(404);
  expect(await json("GET", `tickets/${ticket.id}`)).toMatchObject({ spent_minutes: 0 });
  expect(await json("POST", `${path}/restore`)).toMatchObject({ minutes: 75 });
});

it("filters and pages a project's time", async () => {
  const { project, ticket, ada, ben } = await aTimedTicket();
  const tagged = await aTicket(project, { tags: ["ui"] });
  await someTime(ticket, ada, { minutes: 1, spentOn: "2026-01-01" });
  await someTime(tagged, ada, { minutes: 3, spentOn: "2026-01-03" });
  await someTime(ticket, ben, { minutes: 2, spentOn: "2026-01-02" });
  const { call, json } = await aClient(ada);
  const path = `projects/${project.id}/time`;
  for (const [address, minutes] of [
    [path, [3, 2, 1]],
    ["time", [3, 2, 1]],
    [`tickets/${ticket.id}/time`, [2, 1]],
    [`${path}?from=2026-01-02&to=2026-01-02`, [2]],
    [`${path}?user_id=${ada.id}&ticket_id=${ticket.id}`, [1]],
    [`${path}?search=tag:ui`, [3]],
    [`${path}?per_page=2&page=2`, [1]],
  ] as const)
    expect((await json("GET", address)).map((entry) => entry.minutes)).toEqual(minutes);
  expect((await call("GET", `${path}?per_page=1`)).headers.get("x-total-count")).toBe("3");
  expect((await call("GET", `${path}?from=2026-13-01`)).status).toBe(422);
});

it("gives the minutes that a ticket had at an earlier time", async () => {
  const { ticket, ada } = await aTimedTicket();
  const { json } = await aClient(ada);
  const read = (at = "") => json("GET", `tickets/${ticket.id}${at && `?at=${at}`}`);
  const versions = [await read()];
  let id: number;
  for (const step of [
    async () => ({ id } = await someTime(ticket, ada, { minutes: 10 })),
    () => someTime(ticket, ada, { minutes: 1 }),
    () => updateTime(ada, id, { minutes: 20 }),
    () => deleteTime(ada, id),
    () => restoreTime(ada, id),
    () => updateTime(ada, id, { minutes: 30 }),
  ]) {
    await step();
    versions.push(await read());
  }
  expect(versions.map((one) => one.spent_minutes)).toEqual([0, 10, 11, 21, 1, 21, 31]);
  for (const then of versions) expect(await read(then.updated_at)).toEqual(then);
});
