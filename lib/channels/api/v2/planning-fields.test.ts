import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { deleteMilestone, restoreMilestone } from "@/lib/tracker/milestones/delete";
import { purgeMilestone } from "@/lib/tracker/milestones/purge";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { aClient, aToken } from "@/test/api";
import { TICKET, aMember, aMilestone, aProject, aTicket, storedTicket } from "@/test/factories";
import { serveApi } from "../serve";

async function setUp() {
  const project = await aProject();
  const user = await aMember(project, "create tickets", "edit tickets");
  const token = await aToken(user);
  const send = (method: string, path: string, form?: Record<string, string>) =>
    serveApi(
      new Request(`http://localhost/api/${path}`, {
        method,
        body: form && new URLSearchParams(form),
        headers: { authorization: `Bearer ${token}` },
      }),
    );
  return { project, milestone: await aMilestone(project), send, ...(await aClient(user)) };
}

test("a ticket takes both in any project, and its journal names them as the ticket does", async () => {
  const { project, milestone, call, json } = await setUp();
  const planned = { milestone_id: milestone.id, estimate: 1.5, start_on: "2030-01-05" };
  const ticket = await json("POST", `projects/${project.id}/tickets`, { ...TICKET, ...planned });
  expect(ticket).toMatchObject(planned);
  expect(await json("GET", `projects/${project.id}/tickets`)).toMatchObject([planned]);

  const path = `tickets/${ticket.id}`;
  for (const name of ["milestone_id", "estimate"]) {
    const refused = await call("PATCH", path, { [name]: 999_999 });
    expect([refused.status, await refused.text()]).toEqual([422, expect.stringContaining(name)]);
  }
  await json("PATCH", path, { milestone_id: null, estimate: 2 });
  expect((await json("GET", `${path}/journal`)).at(-1).lines).toMatchObject([
    { property: "estimate", old: 1.5, new: 2, new_label: "hours" },
    { property: "milestone_id", old: milestone.id, new: null },
  ]);
});

test("a form writes both and XML reads them, but version 1 knows neither", async () => {
  const { project, milestone, send } = await setUp();
  const ticket = await aTicket(project);
  const form = { milestone_id: String(milestone.id), estimate: "0.25" };
  expect(await (await send("PATCH", `v2/tickets/${ticket.id}.xml`, form)).text()).toContain(
    `<milestone-id type="integer">${milestone.id}</milestone-id><estimate type="float">0.25</estimate>`,
  );

  const classic = `v1/projects/${project.id}/tickets/${ticket.id}`;
  await send("PUT", classic, { "ticket[title]": "Classic", "ticket[estimate]": "9" });
  expect(await storedTicket(ticket)).toMatchObject({ title: "Classic", estimate: 0.25 });
  expect(await (await send("GET", classic)).text()).not.toMatch(/milestone|estimate/);

  await send("PATCH", `v2/tickets/${ticket.id}`, { milestone_id: "", estimate: "" });
  expect(await storedTicket(ticket)).toMatchObject({ milestoneId: null, estimate: null });
});

test("a ticket from a hidden project does not name its milestone there", async () => {
  const { project, json } = await setUp();
  const hidden = await aProject();
  const { id: milestoneId } = await aMilestone(hidden, { name: "Secret launch" });
  const ticket = await aTicket(hidden, { milestoneId });
  await moveTicket(system, ticket.id, { projectId: project.id });

  const journal = await json("GET", `tickets/${ticket.id}/journal`);
  expect(JSON.stringify(journal)).not.toContain("Secret");
  expect(await json("GET", `tickets/${ticket.id}?at=${journal[0].created_at}`)).toMatchObject({
    id: ticket.id,
    milestone_id: null,
  });
});

test("a ticket's past has no milestone while that was in the trash, or once it is purged", async () => {
  const { project, milestone, json } = await setUp();
  const ticket = await aTicket(project, { milestoneId: milestone.id });
  await deleteMilestone(system, milestone.id);
  await restoreMilestone(system, milestone.id);
  const [, deleted, restored] = await json("GET", `milestones/${milestone.id}/journal`);
  const times = [ticket.createdAt.toISOString(), deleted.created_at, restored.created_at];
  const read = () =>
    Promise.all(
      times.map(async (at) => (await json("GET", `tickets/${ticket.id}?at=${at}`)).milestone_id),
    );
  expect(await read()).toEqual([milestone.id, null, milestone.id]);

  await deleteMilestone(system, milestone.id);
  await purgeMilestone(system, milestone.id);
  expect(await read()).toEqual([null, null, null]);
});
