import { expect, test } from "vitest";
import { system } from "@/lib/permissions";
import { moveTicket } from "@/lib/tickets/move";
import { aClient } from "@/test/api";
import { TICKET, aMember, aProject, aTicket, grant } from "@/test/factories";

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
