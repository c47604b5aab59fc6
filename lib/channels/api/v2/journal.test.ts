import { expect, test } from "vitest";
import { system } from "@/lib/core/permissions";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { aClient } from "@/test/api";
import { entriesOf } from "@/test/expectations";
import { TICKET, aGroup, aMember, aProject, aTicket, anAdmin, grant } from "@/test/factories";

test("a ticket's own times give it back as it was then", async () => {
  const project = await aProject();
  const { json } = await aClient(await aMember(project, "manage"));
  const first = await json("POST", `projects/${project.id}/tickets`, { ...TICKET, tags: ["ui"] });
  const path = `tickets/${first.id}`;
  const second = await json("PATCH", path, { title: "Second" });
  const third = await json("PATCH", path, { title: "Third" });

  expect(first.updated_at).toBe(first.created_at);
  expect(await json("GET", `${path}?at=${first.created_at}`)).toEqual(first);
  expect(await json("GET", `${path}?at=${second.updated_at}`)).toEqual(second);
  expect(await json("GET", `${path}?at=${third.updated_at}`)).toEqual(third);
});

test("changes made at once are dated in order, and the ticket as the last of them", async () => {
  const project = await aProject();
  const { json } = await aClient(await aMember(project, "manage"));
  const { id } = await aTicket(project);
  await Promise.all(
    Array.from({ length: 8 }, (_, index) => json("PATCH", `tickets/${id}`, { title: `T${index}` })),
  );

  const journal: { created_at: string }[] = await json("GET", `tickets/${id}/journal`);
  const times = journal.map((entry) => entry.created_at);
  expect(times).toEqual(times.toSorted());
  expect((await json("GET", `tickets/${id}`)).updated_at).toBe(times[8]);
});

test("a line is named like the API's field, whatever its record", async () => {
  const [from, to] = [await aProject(), await aProject()];
  const [ticket, group] = [await aTicket(from), await aGroup()];
  const { json } = await aClient(await anAdmin());
  const view = { action: "view", thing_type: "project", thing_id: to.id };
  const entries = await entriesOf(async () => {
    const user = await json("POST", "users", {
      name: "Ada",
      email: "ada@example.com",
      password: "correct horse",
    });
    await json("POST", "grants", { ...view, user_id: user.id });
    await json("POST", "grants", { ...view, group_id: group.id });
    await json("POST", "states", { name: "Parked", color: "#123456" });
    await json("PATCH", `tickets/${ticket.id}`, { project_id: to.id });
  });

  const names = [];
  for (const { id } of entries) {
    const { subject, lines } = await json("GET", `journal/${id}`);
    names.push(...lines.map(({ property }) => `${subject.type} ${property}`));
  }
  expect(names).toEqual(
    expect.arrayContaining([
      "user password",
      "grant user_id",
      "grant group_id",
      "state default",
      "departure project_id",
    ]),
  );
});

test("reverting a file's entry answers with the entry that this made", async () => {
  const project = await aProject();
  const { json } = await aClient(await aMember(project, "manage"));
  const path = `tickets/${(await aTicket(project)).id}`;
  const body = new FormData();
  body.append("file", new Blob(["Notes"]), "notes.txt");
  const file = await json("POST", `${path}/files`, body);

  // The file's own entry is written just before its ticket's.
  const added = await json(
    "GET",
    `journal/${(await json("GET", `${path}/journal`)).at(-1).id - 1}`,
  );
  const subject = { type: "file", id: file.id };
  expect(added).toMatchObject({ subject, action: "create" });
  expect(await json("POST", `journal/${added.id}/revert`)).toMatchObject({
    subject,
    action: "delete",
  });
});

test("a revert that moves a ticket out of one's own sight is still a success", async () => {
  const [from, to] = [await aProject(), await aProject()];
  const user = await aMember(to, "edit tickets", "view confidential");
  await grant(user, from, "view", "create tickets");
  const ticket = await aTicket(from, { confidential: true });
  await moveTicket(system, ticket.id, { projectId: to.id });
  const path = `tickets/${ticket.id}`;

  const { call, json } = await aClient(user);
  const moved = (await json("GET", `${path}/journal`)).at(-1);
  expect(await json("POST", `journal/${moved.id}/revert`)).toMatchObject({
    lines: [{ property: "project_id", old: to.id, new: from.id }],
  });
  expect((await call("GET", path)).status).toBe(404);
});
