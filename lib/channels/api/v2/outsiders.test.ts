import { expect, it } from "vitest";
import { exportCsv } from "@/lib/channels/export/csv";
import { exportJson } from "@/lib/channels/export/json";
import { system } from "@/lib/core/permissions";
import { listComments } from "@/lib/tracker/comments/queries";
import { updateProject } from "@/lib/tracker/projects/update";
import { listTickets } from "@/lib/tracker/tickets/list";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import { aMember, aProject, aUser, grant } from "@/test/factories";
import { importInto, textOf } from "@/test/imports";
import { runJobs } from "@/test/jobs";
import { makeAnswer, makeRequest } from "@/test/requests";
import { aProjectWithWebhook } from "@/test/webhooks";

const OUTSIDER = { id: null, name: "Rita Marsh", outside: true };

it("marks an outsider as the author and the actor, in the API and in webhooks", async () => {
  const { project, receiver } = await aProjectWithWebhook();
  await updateProject(system, project.id, { publicAddress: "hooked" });
  const request = await makeRequest(project);
  const answer = await makeAnswer(request.contactId);
  const client = await aClient(await aMember(project));
  const read = (path: string) => client.json("GET", path);

  for (const path of [`tickets/${request.id}`, `comments/${answer.id}`])
    expect(await read(path)).toMatchObject({ author: OUTSIDER, imported: null });
  const journal = await read(`tickets/${request.id}/journal`);
  expect(journal.map(({ actor }) => actor)).toEqual(journal.map(() => OUTSIDER));

  await runJobs();
  const sent = receiver.received.map(({ body }) => JSON.parse(body));
  expect(sent.find(({ type }) => type === "comment.create").data.actor).toEqual(OUTSIDER);
  expect(JSON.stringify([journal, sent])).not.toContain(request.email);
});

it("does not let an export and its import turn an outsider into the member of that name", async () => {
  const project = await aDesk();
  await makeAnswer((await makeRequest(project)).contactId);
  const namesake = await aUser({ name: OUTSIDER.name });

  for (const file of [
    exportCsv(system, { projectId: project.id }),
    exportJson(system, project.id),
  ]) {
    const copy = await aProject();
    await grant(namesake, copy, "view");
    await importInto(copy, await textOf(file));
    const [ticket] = (await listTickets(system, { projectId: copy.id })).tickets;
    for (const { author } of [ticket, ...(await listComments(system, ticket.id))])
      expect(author).toMatchObject({ id: null, name: expect.stringContaining(OUTSIDER.name) });
  }
});
