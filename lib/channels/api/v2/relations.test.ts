import { expect, it } from "vitest";
import { REFUSALS } from "@/lib/core/permissions";
import { aClient } from "@/test/api";
import { TICKET, aMember, aProject, aTicket, grant } from "@/test/factories";

const CLOSED = 3;

async function aWorld() {
  const project = await aProject();
  const user = await aMember(project, "create tickets", "edit tickets", "change states");
  return { project, user, ticket: await aTicket(project), ...(await aClient(user)) };
}

it("adds, lists, reads and removes a relation", async () => {
  const { project, ticket, call, json } = await aWorld();
  const other = await aTicket(project, { title: "First" });
  const path = `tickets/${ticket.id}/relations`;
  const response = await call("POST", path, { kind: "blocked_by", ticket_id: other.id });
  const relation = await response.json();
  const { state } = await json("GET", `tickets/${other.id}`);
  expect([response.status, relation]).toEqual([
    201,
    {
      id: relation.id,
      from_id: ticket.id,
      kind: "blocked_by",
      ticket: { id: other.id, title: "First", state },
    },
  ]);
  expect(await json("GET", path)).toEqual([relation]);
  expect(await (await call("GET", `${path}.xml`)).text()).toContain("<kind>blocked_by</kind>");

  const own = response.headers.get("location").split("/api/v2/")[1];
  const reversed = {
    id: relation.id,
    from_id: other.id,
    kind: "blocks",
    ticket: { id: ticket.id },
  };
  expect(await json("GET", own)).toMatchObject(reversed);
  for (const [body, field] of [
    [{ kind: "blocks", ticket_id: other.id }, "ticket_id"],
    [{ kind: "child_of", ticket_id: other.id }, "kind"],
    [{ kind: "blocks", ticket_id: 1e20 }, "ticket_id"],
  ] as const) {
    const refusal = await call("POST", path, body);
    expect([refusal.status, await refusal.text()]).toEqual([
      422,
      expect.stringContaining(`"${field}"`),
    ]);
  }
  expect((await call("DELETE", own)).status).toBe(204);
  expect((await call("GET", own)).status).toBe(404);
  expect((await call("GET", "tickets/999999/relations")).status).toBe(404);
});

it("gives and takes a parent, which changes ETags but no version, and reads it in the past", async () => {
  const { project, ticket, call, json } = await aWorld();
  const path = `tickets/${ticket.id}`;
  const headers = { "if-none-match": (await call("GET", path)).headers.get("etag") };
  const child = await json("POST", `projects/${project.id}/tickets`, {
    ...TICKET,
    parent_id: ticket.id,
  });
  expect(child).toMatchObject({ parent_id: ticket.id, children: { open: 0, closed: 0 } });
  const parent = await json("GET", path, undefined, headers);
  expect(parent).toMatchObject({ parent_id: null, children: { open: 1, closed: 0 }, version: 1 });
  expect(await json("GET", `${path}/relations`)).toEqual([]);

  const childPath = `tickets/${child.id}`;
  const closed = await json("PATCH", childPath, { state_id: CLOSED });
  expect(await json("PATCH", childPath, { parent_id: null })).toMatchObject({
    parent_id: null,
    version: 2,
  });
  expect((await call("GET", path, undefined, headers)).status).toBe(304);

  const [, linked] = await json("GET", `${path}/journal`);
  const at = (record, time) => json("GET", `${record}?at=${time}`);
  expect(await at(childPath, closed.updated_at)).toMatchObject({
    parent_id: ticket.id,
    version: 2,
  });
  expect(await at(path, parent.created_at)).toMatchObject({ children: { open: 0, closed: 0 } });
  expect(await at(path, linked.created_at)).toMatchObject({ children: { open: 1, closed: 0 } });
  expect(await at(path, closed.updated_at)).toMatchObject({ children: { open: 0, closed: 1 } });
});

it("makes a sub-ticket from a task, and closes children with their parent", async () => {
  const { project, user, json } = await aWorld();
  const parent = await aTicket(project, { description: "- [ ] Write it down" });
  const path = `tickets/${parent.id}`;
  const [{ digest }] = await json("GET", `${path}/tasks`);
  const child = await json("POST", `${path}/tasks/1/ticket`, { digest });
  expect(child).toMatchObject({ title: "Write it down", parent_id: parent.id });

  const there = await aProject();
  await grant(user, there, "view");
  const { id } = await aTicket(there, { parentId: parent.id });
  expect(await json("PATCH", path, { state_id: CLOSED, close_children: true })).toMatchObject({
    children: { open: 1, closed: 1 },
    left_open: [{ id, reason: REFUSALS["change states"] }],
  });
});
