import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { savedReplies } from "@/db/schema";
import { REFUSALS, system } from "@/lib/core/permissions";
import { getEntry } from "@/lib/tracker/history/entries";
import { eraseFromProject } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { purgeProject } from "@/lib/tracker/trash/purge";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import {
  entryOf,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aMember, aProject, grant } from "@/test/factories";
import { makeRequest } from "@/test/requests";
import { snapshot } from "@/test/snapshot";
import { createSavedReply } from "./create";
import { deleteSavedReply, restoreSavedReply } from "./delete";
import { MAX_REPLIES } from "./input";
import { savedReplyJournal } from "./journal";
import { getSavedReply, listSavedReplies, repliesFor } from "./queries";
import { updateSavedReply } from "./update";

const THANKS = { name: "Thanks", text: "Thank you, {{requester.first_name}}." };
const aReply = (project, values = {}) =>
  createSavedReply(system, project.id, { ...THANKS, ...values });
const namesIn = async (project) =>
  (await listSavedReplies(system, project.id)).replies.map(({ name }) => name);
const stored = async () => JSON.stringify(await snapshot(db()));

it("lets those of the team who edit tickets change them, and hides them from the rest", async () => {
  const project = await aProject();
  const { id } = await aReply(project);
  const client = await aMember(project, "edit tickets");
  const calls = [
    [(user) => createSavedReply(user, project.id, { ...THANKS, name: "Other" }), "view internal"],
    [(user) => updateSavedReply(user, id, { name: "Thank you" })],
    [(user) => deleteSavedReply(user, id)],
    [(user) => restoreSavedReply(user, id)],
  ] as const;
  for (const [call, right] of calls) {
    await expectRefusal(() => call(client), right ? REFUSALS[right] : missing("saved reply"));
    const user = await aMember(project, "view internal");
    await expectDenial(
      () => call(user),
      REFUSALS["edit tickets"],
      () => grant(user, project, "edit tickets"),
    );
  }
});

it("shows them and their history to the team alone, filled in for a ticket", async () => {
  const desk = await aDesk({ name: "Acme Care" });
  const text = "{{requester.name}} #{{ticket.number}} {{my.name}} {{desk.name}}";
  const entry = await entryOf(() => aReply(desk, { text }), "saved_reply");
  await deleteSavedReply(system, (await aReply(desk, { name: "Gone" })).id);
  await aReply(await aProject());
  const { id: ticketId } = await makeRequest(desk);
  const user = await aMember(desk);

  await expectRefusal(() => repliesFor(user, ticketId), REFUSALS["view internal"]);
  await expectRefusal(() => getSavedReply(user, entry.subject.id), missing("saved reply"));
  await expectRefusal(() => getEntry(user, entry.id), missing("entry"));
  expect(await listSavedReplies(user, desk.id)).toEqual({ replies: [], deleted: [] });

  await grant(user, desk, "view internal");
  expect(await repliesFor({ ...user, name: "Ada" }, ticketId)).toEqual([
    { id: entry.subject.id, name: "Thanks", text: `Rita Marsh #${ticketId} Ada Acme Care` },
  ]);
  expect((await getEntry(user, entry.id)).subject.label).toBe("Thanks");
});

it("refuses an unknown placeholder, a taken name and what is over a limit", async () => {
  const project = await aProject();
  const { id } = await aReply(project);
  for (const key of ["requester.email", "constructor", ""]) {
    await expect(updateSavedReply(system, id, { text: `Hi {{${key}}}` })).rejects.toThrow(
      `Text has the unknown placeholder {{${key}}}. Use {{requester.name}}, `,
    );
  }
  await expectInvalid(() => aReply(project, { name: "THANKS" }), {
    name: "has already been taken",
  });
  await expectInvalid(() => aReply(project, { name: "", text: "x".repeat(10_001) }), {
    name: "can't be blank",
    text: "is too long (maximum is 10,000 characters)",
  });

  const more = (_, index) => ({ projectId: project.id, name: `Reply ${index}`, text: "Hi" });
  await db()
    .insert(savedReplies)
    .values(Array.from({ length: MAX_REPLIES - 1 }, more));
  await expectInvalid(() => aReply(project, { name: "More" }), {
    project: "can't have more than 200 saved replies. Delete one first",
  });
  await updateSavedReply(system, id, { name: "Renamed" });
  await db().delete(savedReplies).where(eq(savedReplies.projectId, project.id));
});

it("journalizes each change, and reverts it", async () => {
  const project = await aProject();
  const creation = await entryOf(() => aReply(project), "saved_reply");
  const { id } = creation.subject;
  const edit = await expectJournalized(
    () => updateSavedReply(system, id, { text: "Ta." }),
    savedReplyJournal,
    { text: [THANKS.text, "Ta."] },
  );
  await expectRefusal(
    () => updateSavedReply(system, id, { text: "Cheers.", base: THANKS }),
    "Someone else changed this saved reply while you were editing it.",
  );
  await revertEntry(system, edit.id);
  expect(await getSavedReply(system, id)).toMatchObject(THANKS);

  const deletion = await entryOf(() => revertEntry(system, creation.id), "saved_reply");
  const namesake = await aReply(project);
  await expectRefusal(
    () => revertEntry(system, deletion.id),
    'Another saved reply is now called "Thanks". Rename that one first.',
  );
  await updateSavedReply(system, namesake.id, { name: "another" });
  await revertEntry(system, deletion.id);
  expect(await namesIn(project)).toEqual(["another", "Thanks"]);
});

it("loses an erased secret in every version, and goes with its purged project", async () => {
  const project = await aProject();
  const { id } = await aReply(project, { name: "Key hunter2", text: "Use hunter2, quokka." });
  await updateSavedReply(system, id, { text: "Still hunter2." });
  await deleteSavedReply(system, id);
  await eraseFromProject(system, project.id, { secret: "hunter2" });
  expect(await stored()).not.toContain("hunter2");
  expect(await stored()).toContain("quokka");

  await deleteProject(system, project.id);
  await purgeProject(system, project.id);
  expect(await stored()).not.toContain("quokka");
});

it("is in the API", async () => {
  const project = await aProject();
  const { call, json } = await aClient(await aMember(project, "manage"));
  const list = `projects/${project.id}/saved_replies`;
  const reply = await json("POST", list, THANKS);
  const path = `saved_replies/${reply.id}`;
  expect(await json("PUT", path, reply)).toEqual(reply);
  expect(await json("PATCH", path, { name: "Ta" })).toMatchObject({ ...THANKS, name: "Ta" });
  await call("DELETE", path);
  expect((await call("GET", path)).status).toBe(404);
  const restored = await json("POST", `${path}/restore`);
  expect(await json("GET", list)).toEqual([restored]);
});
