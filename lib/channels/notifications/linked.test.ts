import { eq, sql } from "drizzle-orm";
import { beforeEach, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { notifications, users } from "@/db/schema";
import { quotesOutdatedLink } from "@/lib/channels/inbound/reply/outdated-links";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { addRelation } from "@/lib/tracker/relations/add";
import { setParent } from "@/lib/tracker/relations/set-parent";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { aMember, aProject, aTicket, anAdmin, stateId } from "@/test/factories";
import { JOB_TABLE } from "@/test/job-table";
import { mailTo, runJobs } from "@/test/jobs";
import { countUnread, latestUnread, listInbox } from "./inbox";
import { notify } from "./notify";

let project, ada, ben, work, blocker;

beforeEach(async () => {
  project = await aProject({ name: "Shop" });
  [ada, ben] = [
    await aMember(project, "edit tickets", "change states"),
    await anAdmin({ name: "Ben" }),
  ];
  blocker = await aTicket(project, { title: "Order paper" });
});

const block = (ticket, by, actor = ben) =>
  addRelation(actor, ticket.id, { kind: "blocked_by", ticketId: by.id });
const setState = async ({ id }, name = "Closed", actor = ben) =>
  updateTicket(actor, id, { stateId: await stateId(name) });
const hiddenTicket = () => aTicket(project, { title: "Zebra", confidential: true });

async function inbox() {
  await runJobs();
  const { notifications } = await listInbox(ada);
  return notifications.map(({ thread, headline }) => `${thread.title}: ${headline}`);
}

/** Runs the queued notify jobs all at once, and leaves them and their mail waiting. */
async function notifyOnly() {
  const jobs = await db().execute(sql`select payload from ${JOB_TABLE}`);
  await Promise.all(jobs.map(({ payload }) => notify(payload as never)));
}

describe("a new link", () => {
  beforeEach(async () => {
    work = await aTicket(project, { title: "Print labels" });
    for (const { id } of [work, blocker]) await watchTicket(ada, id, { watching: true });
  });

  it("is one notice for a watcher of both ends, and none for a parent or a related ticket", async () => {
    await block(work, blocker);
    await setParent(ben, blocker.id, { parentId: work.id });
    await addRelation(ben, work.id, { kind: "relates", ticketId: blocker.id });
    await aTicket(project, { parentId: work.id });

    expect(await inbox()).toEqual(["Print labels: Ben added a blocker"]);
    expect((await listInbox(ada)).notifications[0].linked).toBe(`#${blocker.id} Order paper`);
    const [mail, ...more] = await mailTo(ada.email);
    expect(more).toEqual([]);
    expect(mail.text).toContain(`* Now blocked by #${blocker.id} Order paper\n`);
    expect(mail.html).toContain(`/tickets/${blocker.id}"`);
  });

  it("to a duplicate is told with its closing, or else on the original", async () => {
    await addRelation(ben, work.id, { kind: "duplicates", ticketId: blocker.id });
    const other = await aTicket(project);
    await addRelation(ben, other.id, { kind: "duplicates", ticketId: blocker.id });
    expect(await inbox()).toEqual([
      "Order paper: Ben marked another ticket as its duplicate",
      expect.stringMatching(/^Print labels: Ben changed the state to/),
    ]);
  });

  it("is not told to a watcher who does not see the other end", async () => {
    const hidden = await hiddenTicket();
    await block(work, hidden);
    await addRelation(ben, blocker.id, { kind: "duplicates", ticketId: hidden.id });
    expect(await inbox()).toEqual([expect.stringMatching(/^Order paper: Ben changed the state/)]);
    expect(JSON.stringify(await mailTo(ada.email))).not.toMatch(/Zebra|duplicate of/);
  });

  it("leaves the inbox, the counts and the queued mail when its other end goes to the trash", async () => {
    await block(work, blocker);
    await notifyOnly();
    const unread = async () => [await countUnread(ada), await latestUnread(ada, work.id)];
    await deleteTicket(ben, blocker.id);
    expect([await inbox(), await unread(), await mailTo(ada.email)]).toEqual([
      [],
      [0, undefined],
      [],
    ]);

    await restoreTicket(ben, blocker.id);
    expect(await unread()).toEqual([1, expect.any(Number)]);
  });
});

describe("the assignee of a blocked ticket", () => {
  const TOLD = "Print labels: Ben closed the last blocker";

  /** Ada files, takes and blocks it herself, so none of that is news to her. */
  async function aBlockedTicket(title, ...blockers) {
    const ticket = await aTicket(project, { title, assigneeId: ada.id }, { ...ada, admin: true });
    for (const one of blockers) await block(ticket, one, { ...ada, admin: true });
    return ticket;
  }

  it("hears when the last blocker closes, and again only if it was reopened", async () => {
    const second = await aTicket(project);
    work = await aBlockedTicket("Print labels", second, blocker);
    await db().update(users).set({ mailPreference: "personal" }).where(eq(users.id, ada.id));
    await setState(second);
    expect(await inbox()).toEqual([]);

    await setState(blocker);
    expect(await inbox()).toEqual([TOLD]);
    const [mail, ...more] = await mailTo(ada.email);
    expect([mail.subject, more]).toEqual(["[Ticketee] Shop - Print labels", []]);
    expect(mail.text).toContain(`No longer blocked by #${blocker.id} Order paper`);

    await updateTicket(ben, blocker.id, { assigneeId: ben.id });
    await setState(blocker, "Open");
    expect(await inbox()).toEqual([TOLD]);
    await setState(blocker);
    expect(await inbox()).toEqual([TOLD, TOLD]);
  });

  it("hears once of two blockers that are closed at the same time", async () => {
    const second = await aTicket(project);
    await aBlockedTicket("Print labels", blocker, second);
    await runJobs();
    await Promise.all([setState(blocker), setState(second)]);
    await notifyOnly();
    expect(await inbox()).toEqual([TOLD]);
    expect(await mailTo(ada.email)).toHaveLength(1);
  });

  it("gets one mail for all that a bulk edit unblocks", async () => {
    const second = await aTicket(project);
    await aBlockedTicket("Print labels", blocker, second);
    await aBlockedTicket("Print bills", second);
    const change = { stateId: await stateId("Closed") };
    await bulkEdit(ben, { tickets: [blocker.id, second.id], change });
    expect(await inbox()).toEqual(["Print bills: Ben closed the last blocker", TOLD]);
    expect((await mailTo(ada.email)).map(({ subject }) => subject)).toEqual([
      "[Ticketee] Shop - Ben unblocked 2 tickets",
    ]);
  });

  it("is not held up by a hidden blocker, nor told when that closes", async () => {
    const hidden = await hiddenTicket();
    await aBlockedTicket("Print labels", blocker, hidden);
    await aBlockedTicket("Print bills", hidden);
    await setState(blocker);
    expect(await inbox()).toEqual([TOLD]);
    await setState(hidden);
    expect(await inbox()).toEqual([TOLD]);
    expect(await db().$count(notifications, eq(notifications.userId, ada.id))).toBe(1);
  });

  it("is not told of their own closing, of a closed ticket, or of a blocker added once closed", async () => {
    const [own, late] = [await aTicket(project), await aTicket(project)];
    await aBlockedTicket("Own", own);
    await setState(await aBlockedTicket("Closed", blocker, late), "Closed", ada);
    await setState(own, "Closed", ada);
    await setState(blocker);
    await setState(late);
    await aBlockedTicket("Late", late);
    expect(await inbox()).toEqual([]);
  });

  it("finds more than a page of tickets that one closing has unblocked, each once", async () => {
    await aBlockedTicket("Print labels", blocker);
    await watchTicket(ada, blocker.id, { watching: true });
    await setState(blocker, "Open");
    await setState(blocker);
    await runJobs();
    const [{ id, ...row }] = await db()
      .select()
      .from(notifications)
      .where(eq(notifications.linkedTicketId, blocker.id));
    const more = [];
    for (let count = 0; count < PAGE_SIZE; count++) more.push(await aTicket(project));
    await db()
      .insert(notifications)
      .values(more.map((ticket) => ({ ...row, ticketId: ticket.id })));

    const first = await listInbox(ada);
    const second = await listInbox(ada, { before: first.older });
    expect(first.notifications).toHaveLength(PAGE_SIZE + 2);
    expect([second.notifications.length, second.older]).toEqual([1, undefined]);
  });
});

it.each([
  ["* Now blocked by #7 Order\n> paper <https://t.example.org/tickets/7>", false],
  ["It is now blocked by #9, I think", false],
  ["* Now blocked by #7 Key hunter2", true],
  ["* Sub-ticket added: #8 Hidden since", true],
])("knows whether the quotation %j names a link as it is today", (history, outdated) => {
  const sent = {
    text: "It is now blocked by #9, I think",
    changes: ["Now blocked by #7 Order paper"],
  };
  expect(quotesOutdatedLink(history, [sent])).toBe(outdated);
});
