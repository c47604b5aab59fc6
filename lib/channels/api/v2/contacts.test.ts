import { expect, it } from "vitest";
import { serveApi } from "@/lib/channels/api/serve";
import { updateWebhook } from "@/lib/channels/webhooks/update";
import { system } from "@/lib/core/permissions";
import { addCopy } from "@/lib/tracker/contacts/copies";
import { setRequester } from "@/lib/tracker/contacts/requester";
import { updateProject } from "@/lib/tracker/projects/update";
import { aClient, aToken } from "@/test/api";
import { ANN, BOB, aTicketFor, peopleOn } from "@/test/contacts";
import { TICKET, aTicket } from "@/test/factories";
import { aProjectWithWebhook } from "@/test/webhooks";

it("writes a ticket's requester, and gives the address only to the team", async () => {
  const { project, ada, cleo } = await aTicketFor(null);
  const [team, outside] = [await aClient(ada), await aClient(cleo)];
  const list = `projects/${project.id}/tickets`;
  const made = await team.json("POST", list, { ...TICKET, requester: ANN });
  expect(made).toMatchObject({ requester: ANN, author: { id: ada.id }, version: 1 });
  const path = `tickets/${made.id}`;
  expect(await team.json("PATCH", path, made)).toEqual(made);
  const changed = await team.json("PATCH", path, { requester: BOB });
  expect(changed).toMatchObject({ requester: BOB, version: 2 });

  const requesters = (await outside.json("GET", list)).map(({ requester }) => requester);
  expect(requesters).toEqual([{ name: BOB.name }, null]);
  for (const read of [`${path}/journal`, `${path}?at=${made.created_at}`, `${path}.xml`]) {
    expect(await (await team.call("GET", read)).text()).toContain("@example.org");
    const text = await (await outside.call("GET", read)).text();
    expect(text).toMatch(/Ann Lee|Bob Ray/);
    expect(text).not.toContain("email");
  }
});

it("takes a requester from a form, and ignores one in version 1", async () => {
  const { project, ticket, ada } = await aTicketFor(null);
  const headers = { authorization: `Bearer ${await aToken(ada)}` };
  const send = async (path: string, form: string) => {
    const request = { method: "PUT", headers, body: new URLSearchParams(form) };
    expect((await serveApi(new Request(`http://localhost/api/${path}`, request))).status).toBe(200);
    return peopleOn(ticket);
  };
  const form = "requester[name]=Ann&requester[email]=a@example.org";
  expect(await send(`v1/projects/${project.id}/tickets/${ticket.id}`, form)).toEqual([]);
  expect(await send(`v2/tickets/${ticket.id}`, form)).toEqual(["requester Ann"]);
  expect(await send(`v2/tickets/${ticket.id}`, "requester=")).toEqual([]);
});

it("manages copies and links, for the team alone", async () => {
  const { ticket, ada, cleo } = await aTicketFor();
  const [{ call, json }, outside] = [await aClient(ada), await aClient(cleo)];
  const list = `tickets/${ticket.id}/contacts`;
  const bob = await json("POST", list, BOB);
  expect(bob).toEqual({
    ...BOB,
    id: expect.any(Number),
    ticket_id: ticket.id,
    role: "copy",
    has_link: true,
    created_at: expect.any(String),
  });
  const path = `contacts/${bob.id}`;
  expect((await outside.call("GET", list)).status).toBe(403);
  expect((await outside.call("GET", path)).status).toBe(404);

  await call("DELETE", `${path}/link`);
  expect(await json("PATCH", path, { name: "Rob" })).toMatchObject({
    name: "Rob",
    has_link: false,
  });
  expect(await json("POST", `${path}/link`)).toMatchObject({ has_link: true });
  await call("PUT", `tickets/${ticket.id}/requester`, { email: BOB.email, keep_former: true });
  expect(await json("GET", list)).toMatchObject([{ id: bob.id, role: "requester" }, ANN]);
  expect((await call("DELETE", path)).status).toBe(204);
  expect(await peopleOn(ticket)).toEqual(["copy Ann Lee"]);
});

it("sends addresses and copies only to a webhook that asks for what is internal", async () => {
  const { project, manager, hook, heard, receiver } = await aProjectWithWebhook();
  await updateProject(system, project.id, { publicAddress: "hooked" });
  await heard();
  const ticket = await aTicket(project, { requester: ANN });
  await addCopy(manager, ticket.id, BOB);
  expect(await heard()).toEqual(["ticket.create"]);
  expect(JSON.stringify(receiver.payloads())).toContain(ANN.name);
  expect(JSON.stringify(receiver.payloads())).not.toMatch(/@example\.org|Bob/);

  await updateWebhook(manager, hook.id, { internal: true });
  await heard();
  await setRequester(manager, ticket.id, BOB);
  await heard();
  expect(receiver.payloads().at(-1).data.lines).toMatchObject([
    { property: "copies", old_email: BOB.email },
    { property: "requester", old_email: ANN.email, new_email: BOB.email },
  ]);
});
