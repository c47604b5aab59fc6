import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { TICKET_INDEX } from "@/lib/tracker/search/indexes";
import { indexWholeThreads } from "@/lib/tracker/search/reindex";
import {
  TICKET,
  aMember,
  aProject,
  aTicket,
  aUser,
  anAdmin,
  grant,
  stateId,
} from "@/test/factories";
import { aGuest } from "@/test/search";
import { apiAs } from "../support/api";
import { expect, test } from "../support/fixtures";

const ids = ({ body }) => body.map(({ id }) => id);
const link = ({ headers }, relation: string) =>
  new RegExp(`<([^>]+)>; rel="${relation}"`).exec(headers.get("link"))?.[1];

test("a ticket is filed, changed, commented on, read in the past, reverted, deleted and restored", async ({
  app,
}) => {
  const project = await aProject();
  const user = await aMember(project, "manage");
  const [api, me] = [await apiAs(user), { id: user.id, name: user.name }];
  const closed = await stateId("Closed");

  const input = {
    ...TICKET,
    tags: ["ui", "bug"],
    assignee_id: user.id,
    priority: "high",
    due_on: "2030-01-05",
  };
  const { body: first, headers } = await api.post(`projects/${project.id}/tickets`, input);
  const path = headers.get("location");
  expect(first).toEqual({
    ...TICKET,
    id: first.id,
    project_id: project.id,
    state: { id: await stateId("New"), name: "New", closed: false, category: "todo" },
    tags: ["bug", "ui"],
    author: me,
    assignee: me,
    priority: "high",
    start_on: null,
    due_on: "2030-01-05",
    confidential: false,
    type: null,
    milestone_id: null,
    estimate: null,
    fields: {},
    requester: null,
    parent_id: null,
    children: { open: 0, closed: 0 },
    spent_minutes: 0,
    old_key: null,
    imported: null,
    files: [],
    version: 1,
    url: `${app.url}/projects/${project.id}/tickets/${first.id}-make-it-shiny`,
    created_at: first.created_at,
    updated_at: first.updated_at,
  });

  const form = "title=Duller&tags[]=ui&tags[]=css&assignee_id=&due_on=&confidential=true&version=1";
  const changed = (await api.put(path, new URLSearchParams(form))).body;
  expect(changed).toMatchObject({
    title: "Duller",
    tags: ["css", "ui"],
    assignee: null,
    due_on: null,
    confidential: true,
    version: 2,
  });
  expect((await api.patch(path, { title: "Late", version: 1 })).status).toBe(409);
  const comment = await api.post(`${path}/comments`, { text: "Seen" });
  expect(comment.body).toMatchObject({ text: "Seen", author: me, files: [] });
  expect((await api.get(path)).body.version).toBe(2);
  await api.post(`${path}/comments`, { text: "Done", state_id: closed, tags: ["fixed"] });
  expect((await api.get(path)).body).toMatchObject({
    state: { closed: true },
    tags: ["css", "fixed", "ui"],
  });
  expect((await api.get(`${path}/comments`)).body.map(({ text }) => text)).toEqual([
    "Seen",
    "Done",
  ]);

  const journal = (await api.get(`${path}/journal`)).body;
  expect(journal.map(({ action, via }) => `${action} ${via}`)).toEqual([
    "create api",
    ...Array(3).fill("update api"),
  ]);
  expect(journal[1].lines.map(({ property }) => property)).toEqual([
    "title",
    "due_on",
    "confidential",
    "assignee",
    "tags",
    "tags",
  ]);
  expect(journal[3].lines).toContainEqual({
    property: "state",
    old: first.state.id,
    new: closed,
    old_label: "New",
    new_label: "Closed",
  });
  const at = (time: string) => api.get(`${path}?at=${time.replace("Z", "+00:00")}`);
  expect((await at(journal[0].created_at)).body).toEqual({
    ...first,
    updated_at: journal[0].created_at,
  });
  expect((await at(journal[2].created_at)).body).toEqual({
    ...changed,
    updated_at: journal[2].created_at,
  });
  expect([(await at("2001-01-01")).status, (await at("soon")).status]).toEqual([404, 422]);

  const undone = await api.post(`journal/${journal[3].id}/revert`);
  expect(undone.body.lines).toContainEqual(
    expect.objectContaining({ property: "state", new_label: "New" }),
  );
  expect((await api.post(`journal/${journal[3].id}/revert`)).status).toBe(409);
  expect(await api.delete(path)).toMatchObject({ status: 204, text: "" });
  expect((await api.get(path)).status).toBe(404);
  expect((await api.get(`${path}/journal`)).body.at(-1).action).toBe("delete");
  expect((await api.post(`${path}/restore`)).body.title).toBe("Duller");
});

test("errors use the API's names, and only declared fields get through", async () => {
  const api = await apiAs(await anAdmin());
  expect((await api.post("projects", { name: "Not its name here" })).body).toEqual({
    error: "Title can't be blank.",
    fields: { title: ["can't be blank"] },
  });
  const ticket = await aTicket(await aProject());
  const path = `tickets/${ticket.id}`;
  const { body } = await api.patch(path, { due_on: "2030-02-30", assignee_id: "x" });
  expect(Object.keys(body.fields)).toEqual(["assignee_id", "due_on"]);

  const stray = {
    title: "Mine",
    base: { title: "Mine" },
    stateId: 2,
    author_id: 1,
    deleted_at: "2020-01-01",
  };
  const { body: saved } = await api.patch(path, stray);
  expect(saved).toMatchObject({ title: "Mine", state: { id: ticket.stateId }, author: null });
  expect((await api.put(path, saved)).body).toEqual(saved);
});

test("each field needs its own right, and a move that hides the ticket from the actor still succeeds", async () => {
  const [project, other] = [await aProject(), await aProject()];
  const user = await aMember(project, "edit tickets", "view confidential");
  await grant(user, other, "view", "create tickets");
  const api = await apiAs(user);
  const path = `tickets/${(await aTicket(project, { confidential: true })).id}`;
  expect(await api.patch(path, { state_id: 2 })).toMatchObject({
    status: 403,
    body: { error: "You cannot change states on this project." },
  });
  expect(await api.patch(path, { project_id: other.id })).toMatchObject({
    status: 200,
    body: { project_id: other.id },
  });
  expect((await api.get(path)).status).toBe(404);
});

test("lists are paged with Link and X-Total-Count, until counting stops", async () => {
  const project = await aProject();
  const api = await apiAs(await aMember(project));
  const path = `projects/${project.id}/tickets`;
  const fill = async (length: number) => {
    const rows = Array.from({ length }, (_, index) => ({
      title: "Plenty",
      projectId: project.id,
      stateId: 1 + (index % 3),
    }));
    return (await db().insert(tickets).values(rows).returning({ id: tickets.id })).map(
      ({ id }) => id,
    );
  };
  const all = await fill(1001);
  await indexWholeThreads(db(), TICKET_INDEX, all, "one");
  all.reverse();

  const first = await api.get(path);
  expect([ids(first), first.headers.get("x-total-count"), link(first, "prev")]).toEqual([
    all.slice(0, 50),
    "1001",
    undefined,
  ]);
  expect(ids(await api.get(link(first, "next")))).toEqual(all.slice(50, 100));
  const last = await api.get(link(first, "last"));
  expect([ids(last), link(last, "next")]).toEqual([all.slice(1000), undefined]);
  expect(ids(await api.get(`${path}?page=22`))).toEqual([]);
  expect(ids(await api.get(`${path}?page=-1&per_page=500`))).toEqual(all.slice(0, 100));

  const found = await api.get("tickets?search=plenty");
  expect([found.headers.get("x-total-count"), link(found, "last")]).toEqual([null, undefined]);
  expect(link(found, "next")).toContain("search=plenty");
  expect((await api.get(`${path}?search=stat:Open`)).body.fields).toHaveProperty("search");

  await fill(8999);
  expect((await api.get(path)).headers.get("x-total-count")).toBe("10000");
  await fill(1);
  expect((await api.get(path)).headers.get("x-total-count")).toBeNull();
});

test("an admin sets up a user, a group and a grant; others see people by name alone", async () => {
  const admin = await apiAs(await anAdmin());
  const project = await aProject();
  const colleague = await aMember(project);
  const { body: user } = await admin.post("users", {
    email: " Api.Ada@Example.COM ",
    name: "Ada",
    password: "password",
  });
  expect(user).toMatchObject({ email: "api.ada@example.com", admin: false, archived: false });
  const api = await apiAs(user);

  const { body: group } = await admin.post("groups", { name: "Scripted" });
  await admin.put(`groups/${group.id}/members/${user.id}`);
  const given = await admin.post("grants", {
    group_id: group.id,
    action: "view",
    thing_type: "project",
    thing_id: project.id,
  });
  expect(ids(await api.get("projects"))).toEqual([project.id]);
  expect((await api.get("groups")).body).toEqual([group]);
  const known = (await api.get("users?per_page=100")).body;
  expect(known).toContainEqual({ id: colleague.id, name: colleague.name });
  expect(known.filter((one) => "email" in one)).toEqual([user]);
  expect((await api.get(`users/${(await aUser()).id}`)).status).toBe(404);

  await admin.delete(given.headers.get("location"));
  expect(ids(await api.get("projects"))).toEqual([]);
  await admin.delete(`users/${user.id}`);
  expect((await api.get("me")).status).toBe(401);
});

test("a guest learns nothing of the project beyond its id", async () => {
  const project = await aProject({ name: "Clandestine" });
  const ticket = await aTicket(project, { tags: ["shared"] });
  await aTicket(project, { title: "Clandestine", tags: ["Clandestine"] });
  const api = await apiAs(await aGuest(ticket));
  const ticketPaths = ["", "?at=2999-01-01", "/journal", "/comments"].map(
    (end) => `tickets/${ticket.id}${end}`,
  );
  for (const path of [...ticketPaths, "tickets", "projects", "users", "groups", "grants"]) {
    expect(await api.get(path), path).toMatchObject({
      status: 200,
      text: expect.not.stringContaining("Clandestine"),
    });
  }
  for (const end of ["", "/tickets", "/tags", "/webhooks"]) {
    expect((await api.get(`projects/${project.id}${end}`)).status).toBe(404);
  }
  expect((await api.get(ticketPaths[1])).body.project_id).toBe(project.id);
});
