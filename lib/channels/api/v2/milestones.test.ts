import { expect, it } from "vitest";
import { aClient } from "@/test/api";
import { aMember, aMilestone, aProject, aTicket } from "@/test/factories";

async function setUp() {
  const project = await aProject();
  const list = `projects/${project.id}/milestones`;
  return { project, list, ...(await aClient(await aMember(project, "manage"))) };
}

it("creates a milestone once, takes it back as it was read, and deletes and restores it", async () => {
  const { list, call, json } = await setUp();
  const body = { name: "2.0", description: "Big", start_on: "2027-01-04", due_on: "2027-01-15" };
  const create = () => json("POST", list, body, { "idempotency-key": "k" });
  const milestone = await create();
  expect(milestone).toMatchObject({
    ...body,
    closed: false,
    progress: { open: 0, done: 0, cancelled: 0 },
  });
  expect(await create()).toEqual(milestone);

  const path = `milestones/${milestone.id}`;
  expect(await json("PUT", path, milestone)).toEqual(milestone);
  const refused = await call("PATCH", path, { due_on: "2027-01-01" });
  expect([refused.status, (await refused.json()).fields]).toEqual([
    422,
    { due_on: ["can't be before the start date"] },
  ]);
  expect(await (await call("GET", `${path}.xml`)).text()).toMatch(/<milestone>.*<name>2\.0</);

  expect((await call("DELETE", path)).status).toBe(204);
  expect((await call("GET", path)).status).toBe(404);
  expect(await json("GET", list)).toEqual([]);
  expect(await json("POST", `${path}/restore`)).toMatchObject(body);
});

it("closes with `carry_to`, which reverting its entry undoes", async () => {
  const { project, list, call, json } = await setUp();
  const [first, next] = [await aMilestone(project), await aMilestone(project, { name: "2.0" })];
  await aTicket(project, { milestoneId: first.id, estimate: 1.5 });
  const path = `milestones/${first.id}`;

  const closed = await json("PATCH", path, { closed: true, carry_to: next.id });
  expect(closed).toMatchObject({
    closed: true,
    closed_at: expect.any(String),
    progress: { open: 0 },
  });
  expect(await json("PUT", path, closed)).toEqual(closed);
  expect((await call("PATCH", path, { closed: true, carry_to: null })).status).toBe(409);
  expect(await json("GET", `${list}?closed=false`)).toMatchObject([
    { id: next.id, progress: { open: 1 }, estimates: { open: 1.5 } },
  ]);

  const closing = (await json("GET", `${path}/journal`)).at(-1);
  expect((await json("POST", `journal/${closing.id}/revert`)).lines).toMatchObject([
    { property: "closed", new: false },
  ]);
  expect(await json("GET", path)).toMatchObject({ closed: false, progress: { open: 1 } });
});
