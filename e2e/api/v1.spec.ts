import { XMLParser } from "fast-xml-parser";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { TICKET, aMember, aProject, aTicket, anAdmin } from "@/test/factories";
import { aGuest } from "@/test/search";
import { apiAs, call, send } from "../support/api";
import { expect, test } from "../support/fixtures";

const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
const TIMES = { created_at: TIME, updated_at: TIME };
const form = (fields: Record<string, string>) => new URLSearchParams(fields);

test("projects and tickets are written and read wrapped, by form or JSON", async ({ app }) => {
  const api = await apiAs(await anAdmin());
  const made = await api.post("/api/v1/projects.json", form({ "project[name]": "Inspector" }));
  const { id } = made.body.project;
  const path = `/api/v1/projects/${id}`;
  expect([made.status, made.headers.get("location")]).toEqual([201, app.url + path]);
  expect(made.body).toEqual({ project: { id, name: "Inspector", ...TIMES } });

  expect(await api.put(path, { project: { name: "Gadget" } })).toMatchObject({
    status: 200,
    text: "{}",
  });
  expect((await api.get(path)).body).toEqual({
    project: { id, name: "Gadget", ...TIMES, last_ticket: null },
  });
  expect(await api.put(path, form({ "project[name]": "" }))).toMatchObject({
    status: 422,
    text: `{"name":["can't be blank"]}`,
  });
  expect((await api.post("/api/v1/projects")).body).toEqual({ name: ["can't be blank"] });

  const filed = await api.post(`${path}/tickets`, { ticket: { ...TICKET, user_id: 1 } });
  const ticket = filed.headers.get("location");
  await api.patch(ticket, form({ "ticket[state_id]": "2" }));
  const me = (await api.get("me")).body;
  expect((await api.get(ticket)).body).toEqual({
    ticket: {
      id: filed.body.ticket.id,
      project_id: id,
      ...TICKET,
      state_id: 2,
      user_id: me.id,
      ...TIMES,
    },
  });
  const elsewhere = `/api/v1/projects/${(await aProject()).id}/tickets/${filed.body.ticket.id}`;
  expect((await api.delete(elsewhere)).body.error).toBe(
    "The ticket you were looking for could not be found.",
  );
  expect(await api.delete(ticket)).toMatchObject({ status: 200, text: "{}" });
  expect(await api.delete(path)).toMatchObject({ status: 200, text: "{}" });
  expect((await api.get(path)).body).toEqual({
    error: "The project you were looking for could not be found.",
  });
});

test("last_ticket is the visible ticket updated last, and a guest gets only their ticket", async () => {
  const project = await aProject();
  const [older, newer] = [await aTicket(project), await aTicket(project)];
  await updateTicket(system, older.id, { title: "Touched" });
  await aTicket(project, { confidential: true });
  const path = `/api/v1/projects/${project.id}`;
  const viewer = await apiAs(await aMember(project));
  expect((await viewer.get(path)).body.project.last_ticket.ticket.id).toBe(older.id);

  const guest = await apiAs(await aGuest(newer));
  const statuses = [
    path,
    `${path}/tickets`,
    `${path}/tickets/${older.id}`,
    `${path}/tickets/${newer.id}`,
  ];
  expect(await Promise.all(statuses.map(async (one) => (await guest.get(one)).status))).toEqual([
    404, 404, 404, 200,
  ]);
});

test("XML has dashed names and typed values, and keeps text as text", async () => {
  const project = await aProject({ name: "<b>&]]>\u0000\ud800" });
  const api = await apiAs(await aMember(project, "manage"));
  const { text, headers } = await api.get("/api/v1/projects.xml");
  expect(headers.get("content-type")).toBe("application/xml; charset=utf-8");
  expect(text).toContain(`<projects type="array"><project><id type="integer">${project.id}</id>`);
  expect(text).toContain('<created-at type="datetime">');
  expect(new XMLParser().parse(text).projects.project.name).toBe("<b>&]]>\ufffd");

  const blank = await api.put(`/api/v1/projects/${project.id}.xml`, { project: { name: "" } });
  expect(blank.text).toContain("<errors><error>Name can't be blank</error></errors>");
  expect((await call("GET", "/api/v2/me.xml")).text).toContain(
    "<errors><error>Token is invalid.</error></errors>",
  );
  expect((await api.get(`/api/v1/projects/${project.id}/tickets.xml`)).text).toContain(
    '<tickets type="array"></tickets>',
  );
});

test("a list is whole and streamed, the alias gives the same, and its ETag follows it", async () => {
  const project = await aProject();
  const rows = Array.from({ length: 450 }, () => ({
    ...TICKET,
    projectId: project.id,
    stateId: 1,
  }));
  const ids = (await db().insert(tickets).values(rows).returning()).map(({ id }) => id);
  const api = await apiAs(await aMember(project));
  const path = `/api/v1/projects/${project.id}/tickets`;

  const list = await api.get(path);
  expect(list.body.map(({ ticket }) => ticket.id)).toEqual(ids);
  expect(list.headers.get("transfer-encoding")).toBe("chunked");
  expect((await api.get(`/api/v3/json/projects/${project.id}/tickets`)).text).toBe(list.text);
  expect(new XMLParser().parse((await api.get(`${path}.xml`)).text).tickets.ticket).toHaveLength(
    450,
  );

  await updateTicket(system, ids[300], { title: "Changed" });
  expect((await api.get(path, { "if-none-match": list.headers.get("etag") })).status).toBe(200);
});

test("the token parameter works in version 1 alone, and is never echoed or logged", async ({
  app,
}) => {
  const project = await aProject();
  const { token } = await apiAs(await anAdmin());
  const answers = [
    await send("GET", `/api/v1/projects?token=${token}`),
    await send("GET", `/api/v1//projects/?token=${token}`),
    await send("GET", `/api/v3/json/projects/${project.id}/tickets?token=${token}`),
    await send("POST", `/api/v1/projects?token=${token}`, form({ "project[name]": "A" })),
    await send("POST", "/api/v1/projects", form({ token, "project[name]": "B" })),
    await send("GET", `/api/v1/nowhere?token=${token}`),
    await send("GET", `/api/v2/projects?token=${token}`),
    await send("GET", "/api/v1/projects?token="),
    await send("GET", "/api/v1/projects"),
    await send("GET", `/api/v2/projects?token=${token}`, undefined, {
      authorization: `bearer ${token}`,
    }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([
    200, 200, 200, 201, 201, 404, 401, 401, 401, 200,
  ]);
  expect(answers[7].body).toEqual({ error: "Token is invalid." });
  expect(
    JSON.stringify(answers.map(({ headers, text }) => [[...headers], text])) + app.output(),
  ).not.toContain(token);
});
