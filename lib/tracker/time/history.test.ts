import { expect, it } from "vitest";
import { db } from "@/db/client";
import { updateWebhook } from "@/lib/channels/webhooks/update";
import { Bulk } from "@/lib/core/journal";
import { PRESETS, system } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { getEntry, projectActivity } from "@/lib/tracker/history/entries";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { headlineOf } from "@/lib/tracker/history/headlines";
import { revertEntry } from "@/lib/tracker/history/revert";
import { revertibleAmong } from "@/lib/tracker/history/revert-offers";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { purgeTicket, purgeTime } from "@/lib/tracker/trash/purge";
import { listTrash } from "@/lib/tracker/trash/queries";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { aClient } from "@/test/api";
import { entriesOf, entryOf, expectRefusal, missing } from "@/test/expectations";
import { aProject, aTicket, grant, storedTicket } from "@/test/factories";
import { mailTo, runJobs } from "@/test/jobs";
import { everythingStored } from "@/test/snapshot";
import { aTimedTicket, someTime, storedTime, trackTime } from "@/test/time";
import { timelineFor } from "@/test/timeline";
import { aProjectWithWebhook } from "@/test/webhooks";
import { deleteTime } from "./delete";
import { restoreTime } from "./restore";
import { updateTime } from "./update";

it("keeps logging out of the timeline and the mail, and puts it in the activity", async () => {
  const { project, ticket, ada, ben } = await aTimedTicket();
  await watchTicket(ben, ticket.id, { watching: true });
  await runJobs();
  const mail = await mailTo(ben.email);
  const time = await someTime(ticket, ada);
  expect(await timelineFor(ben, ticket)).toEqual([]);
  const [latest] = (await projectActivity(ben, project.id)).entries;
  expect(headlineOf(latest)).toMatchObject({
    verb: "logged time on",
    lines: [{ newLabel: "1h 30m by Ada on 5 January 2026" }],
  });

  await updateTime(ada, time.id, { minutes: 5 });
  await deleteTime(ada, time.id);
  await restoreTime(ada, time.id);
  expect(await timelineFor(ben, ticket)).toHaveLength(3);
  await runJobs();
  expect(await mailTo(ben.email)).toEqual(mail);
});

it("shows a client nothing, whatever happens to an entry", async () => {
  const { project, ticket, ada, cleo } = await aTimedTicket();
  const { call } = await aClient(cleo);
  const paths = ["", "/journal", "/time", "?at=2999-01-01"].map(
    (end) => `tickets/${ticket.id}${end}`,
  );
  const seen = async () => [
    await timelineFor(cleo, ticket),
    await projectActivity(cleo, project.id),
    await listTrash(cleo, "time_entry", 1),
    ...(await Promise.all(
      [...paths, "time"].map(async (path) => (await call("GET", path)).text()),
    )),
  ];
  const before = await seen();
  expect(before[3]).not.toContain("spent_minutes");

  let id: number;
  for (const step of [
    async () => ({ id } = await someTime(ticket, ada, { note: "hunter2222" })),
    () => updateTime(ada, id, { minutes: 5 }),
    () => eraseSecret(system, ticket.id, { secret: "hunter2222" }),
    () => deleteTime(ada, id),
    () => purgeTime(system, id),
  ]) {
    for (const entry of await entriesOf(step)) {
      await expect(getEntry(cleo, entry.id)).rejects.toThrow(missing("entry"));
      await expect(revertEntry(cleo, entry.id)).rejects.toThrow(missing("entry"));
    }
    expect(await seen()).toEqual(before);
  }
});

it("hides time that was written in bulk", async () => {
  const { project, ticket, ada, cleo } = await aTimedTicket();
  const parent = await storedTicket(ticket);
  const values = {
    ticketId: ticket.id,
    userName: "Pat",
    minutes: 5,
    spentOn: "2026-01-05",
    note: "",
  };
  const count = async (user) => (await projectActivity(user, project.id)).entries.length;
  const before = [await count(ada), await count(cleo)];
  await db().transaction(async (tx) =>
    (await Bulk.start(tx, system)).createChildren(ticketJournal.time, [parent], [values]),
  );
  expect([await count(ada), await count(cleo)]).toEqual([before[0] + 1, before[1]]);
});

it("reaches only webhooks that ask for what is internal", async () => {
  const { project, manager, hook, heard } = await aProjectWithWebhook();
  await trackTime(project);
  const ticket = await aTicket(project);
  await heard();
  await someTime(ticket, manager);
  expect(await heard()).toEqual([]);

  await updateWebhook(manager, hook.id, { internal: true });
  await someTime(ticket, manager);
  expect(await heard()).toEqual(["ticket.update", "time_entry.create"]);
});

it("refuses a move that would show the mover its time", async () => {
  const { project, ticket, ada, cleo } = await aTimedTicket();
  const own = await aProject();
  await grant(cleo, own, ...PRESETS.Member);
  await grant(cleo, project, "edit tickets");
  await deleteTime(ada, (await someTime(ticket, ada)).id);
  await expectRefusal(
    () => moveTicket(cleo, ticket.id, { projectId: own.id }),
    "You need to see what is internal to this project to move the ticket there.",
  );
});

it("reverts a correction, a deletion and the logging, for those who may correct", async () => {
  const { ticket, ada, ben } = await aTimedTicket();
  const offered = async (user) => [
    ...(await revertibleAmong(
      user,
      COMMENT,
      await getTicket(user, ticket.id),
      await timelineFor(user, ticket),
    )),
  ];
  const time = await someTime(ticket, ada);
  const edit = await entryOf(() => updateTime(ada, time.id, { minutes: 5, spentOn: "2026-02-01" }));
  expect([await offered(ada), await offered(ben)]).toEqual([[edit.id], []]);
  await expectRefusal(() => revertEntry(ben, edit.id), "You can only change your own time.");

  const deletion = await entryOf(() => deleteTime(ada, time.id));
  expect(await offered(ada)).toEqual([deletion.id]);
  expect((await listTrash(ada, "time_entry", 1)).items).toMatchObject([
    { name: "5m · Ada · 1 February 2026", deletedBy: "Ada" },
  ]);
  expect((await listTrash(ben, "time_entry", 1)).items).toEqual([]);
  await expectRefusal(
    () => revertEntry(ada, edit.id),
    "The time entry has been deleted since, so this cannot be reverted.",
  );
  await revertEntry(ada, deletion.id);
  await revertEntry(ada, edit.id);
  expect(await storedTime(time)).toMatchObject({
    minutes: 90,
    spentOn: "2026-01-05",
    deletedAt: null,
  });
  expect(await offered(ada)).not.toContain(edit.id);
  await expectRefusal(
    () => revertEntry(ada, edit.id),
    "Minutes has changed since, so this cannot be reverted.",
  );

  await revertEntry(ada, time.entryId);
  expect((await storedTime(time)).deletedAt).not.toBeNull();
});

it("erases a secret from every version of a note, and purges time with its ticket", async () => {
  const { ticket, ada } = await aTimedTicket();
  const [edited, deleted] = [
    await someTime(ticket, ada, { note: "Tried swordfish1" }),
    await someTime(ticket, ada, { note: "swordfish1 worked" }),
  ];
  await updateTime(ada, edited.id, { note: "Tried marlin" });
  await deleteTime(ada, deleted.id);
  expect(await everythingStored()).toContain("swordfish1");
  await eraseSecret(system, ticket.id, { secret: "swordfish1" });
  expect(await everythingStored()).not.toContain("swordfish1");

  expect(await everythingStored()).toContain("marlin");
  await deleteTicket(system, ticket.id);
  await purgeTicket(system, ticket.id);
  expect(await everythingStored()).not.toContain("marlin");
});
