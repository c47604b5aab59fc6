import { json } from "node:stream/consumers";
import { eq, sql } from "drizzle-orm";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { grants, mails, users } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { visitor } from "@/lib/core/permissions";
import { listOutgoing, retryMail, sendTestMail } from "@/lib/ops/mail/outgoing";
import { LETTER_NAMES, previewLetter } from "@/lib/ops/mail/previews";
import { mentionOf } from "@/lib/platform/markdown/mention-syntax";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { updateComment } from "@/lib/tracker/comments/update";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeComment } from "@/lib/tracker/trash/purge";
import { unsubscribe } from "@/lib/tracker/watchers/unsubscribe";
import { watchProject, watchTicket } from "@/lib/tracker/watchers/watch";
import {
  ADMINS_ONLY,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import {
  type TestUser,
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  anAdmin,
  revokeAll,
  stateId,
} from "@/test/factories";
import { JOB_TABLE } from "@/test/job-table";
import { mailTo, queuedJobs, runDelayedJobs, runJobs } from "@/test/jobs";
import { aResendServer } from "@/test/mail-servers";
import { snapshot } from "@/test/snapshot";
import { countUnread, latestUnread, listInbox } from "./inbox";
import { markNotification, markReadUpTo } from "./mark";
import { notify } from "./notify";
import { setMailPreference } from "./preference";

let project: { id: number }, ticket: { id: number }, ada: TestUser, ben: TestUser;

beforeEach(async () => {
  await db().delete(mails);
  project = await aProject({ name: "Skunkworks" });
  [ada, ben] = [await aMember(project, "create tickets"), await anAdmin({ name: "Ben" })];
  ticket = await aTicket(project, {}, ada);
  await runJobs();
});

async function inbox(user: TestUser) {
  await runJobs();
  return (await listInbox(user)).notifications.map(({ headline }) => headline);
}
const header = (mail, name: string) => mail.headers.find(({ key }) => key === name)?.value;
const share = (user: TestUser) =>
  db()
    .insert(grants)
    .values({ userId: user.id, action: "view", thingType: "ticket", thingId: ticket.id });

it("mails each watcher but the actor, in one mail thread with an unsubscribe link", async () => {
  await createComment(ben, ticket.id, {
    text: "See **#9** <script> ![shot](/files/1)",
    stateId: await stateId("Open"),
  });
  expect(await queuedJobs()).toEqual([{ task: "notify", delay: 0 }]);
  await aComment(ticket, ben);
  const mail = (await mailTo(ada.email)).find(({ text }) => text.includes("See"));

  expect(mail.subject).toBe("[Ticketee] Skunkworks - Make it shiny");
  for (const part of [mail.text, mail.html.replaceAll("&quot;", '"')]) {
    expect(part).toContain("Ben commented and changed the state to Open");
    expect(part).toContain('State was modified from "New" to "Open"');
    expect(part).toContain(`http://localhost:3000/tickets/${ticket.id}`);
    expect(part).toContain("/unsubscribe?token=");
    expect(part).not.toContain("ADD YOUR REPLY");
  }
  expect(mail.text).toContain("See **#9** <script>");
  expect(mail.html).toContain(
    '<a href="http://localhost:3000/tickets/9">#9</a></strong> &lt;script&gt; <a href="http://localhost:3000/files/1">shot</a>',
  );
  expect(mail.replyTo).toBeUndefined();
  expect(header(mail, "auto-submitted")).toBe("auto-generated");
  expect(header(mail, "list-unsubscribe-post")).toBe("List-Unsubscribe=One-Click");

  const both = await mailTo(ada.email);
  const thread = `<ticket-${ticket.id}@localhost>`;
  expect(both).toMatchObject(Array(2).fill({ inReplyTo: thread, references: thread }));
  expect(both[0].messageId).not.toBe(both[1].messageId);
  expect([await mailTo(ben.email), await inbox(ben)]).toEqual([[], []]);

  await unsubscribe(visitor, /token=(\w+)>$/.exec(header(mail, "list-unsubscribe"))[1]);
  await aComment(ticket, ben);
  expect(await mailTo(ada.email)).toHaveLength(2);
});

it("gives one message for one action, however much it does and however often its job runs", async () => {
  await watchProject(ada, project.id, { watching: true });
  const open = await stateId("Open");
  await mutation(async (tx) => {
    await createComment.within(tx, ben, ticket.id, {
      text: `Yours, ${mentionOf(ada)}`,
      stateId: open,
    });
    await updateTicket.within(tx, ben, ticket.id, { assigneeId: ada.id });
  })(ben);
  const [{ payload }] = await db().execute(sql`select payload from ${JOB_TABLE}`);
  expect(JSON.stringify(payload)).not.toContain("Yours");
  await notify(payload as never);

  expect(await inbox(ada)).toEqual([
    "Ben commented, mentioned you, changed the state to Open and assigned you",
  ]);
  expect(await mailTo(ada.email)).toMatchObject([
    { text: expect.stringContaining(`Yours, @${ada.name}\n`) },
  ]);
});

it("sends nothing for other edits, an import, a rollback, or a change made before the watch began", async () => {
  await updateTicket(ben, ticket.id, { title: "Another", priority: "high" });
  await aComment(ticket, { ...ben, via: "import" }, mentionOf(ada));
  await expect(createComment(ben, ticket.id, { text: "No", stateId: 9999 })).rejects.toThrow();
  expect(await queuedJobs()).toEqual([]);

  const [late, later] = [await aMember(project), await aMember(project)];
  await aComment(ticket, ada);
  await watchTicket(late, ticket.id, { watching: true });
  await watchProject(later, project.id, { watching: true });
  expect([await inbox(late), await inbox(later)]).toEqual([[], []]);
});

it("notifies only the newly mentioned people of an edit", async () => {
  const [cy, dee] = [await aMember(project), await aMember(project)];
  const { id } = await aComment(ticket, ben, mentionOf(ada));
  await updateComment(ben, id, { text: `${mentionOf(ada)} ${mentionOf(cy)}` });
  await updateTicket(ben, ticket.id, { description: `A question for @${dee.name}` });
  expect(await inbox(ada)).toEqual(["Ben commented and mentioned you"]);
  expect([await inbox(cy), await inbox(dee)]).toEqual([
    ["Ben mentioned you"],
    ["Ben mentioned you"],
  ]);
  expect((await mailTo(dee.email))[0].text).toContain("A question for");
});

it("notifies a project's watchers of new tickets that they can see, with a link to stop watching it", async () => {
  const cy = await aMember(project);
  await watchProject(cy, project.id, { watching: true });
  await aTicket(project, { confidential: true }, ben);
  await aTicket(project, { title: "One\r\nBcc: eve@example.com", priority: "high" }, ben);

  const [mail, ...others] = await mailTo(cy.email);
  expect(others).toEqual([]);
  expect(mail).toMatchObject({ subject: "[Ticketee] Skunkworks - One Bcc: eve@example.com" });
  expect(mail.bcc).toBeUndefined();
  expect(mail.text).toContain(
    'Ben opened the ticket:\n\nGradients! Starbursts! Oh my!\n\n* Priority was set to "high"\n',
  );
  await unsubscribe(visitor, /token=(\w+)/.exec(mail.text)[1]);
  await aTicket(project, {}, ben);
  expect(await mailTo(cy.email)).toHaveLength(1);
});

it("shows a guest nothing of the project, nor of the one that the ticket moves to", async () => {
  const guest = await aUser();
  await share(guest);
  await watchTicket(guest, ticket.id, { watching: true });
  await aComment(ticket, ben);
  await runJobs();
  const other = await aProject({ name: "Skunkworks II" });
  await updateTicket(ben, ticket.id, { projectId: other.id, stateId: await stateId("Open") });
  await share(guest).onConflictDoNothing();

  const all = await mailTo(guest.email);
  expect(all).toMatchObject(Array(2).fill({ subject: "[Ticketee] Make it shiny" }));
  expect(JSON.stringify([all, await listInbox(guest)])).not.toMatch(/Skunkworks|\/projects\//);
});

it("follows the preference, and mails nobody who stopped watching or whose address is unverified", async () => {
  const [stopped, unverified] = [await aMember(project), await aMember(project)];
  await watchTicket(stopped, ticket.id, { watching: false });
  await db().update(users).set({ verified: false }).where(eq(users.id, unverified.id));
  let actor = visitor;
  await expectDenial(
    () => setMailPreference(actor, { mailPreference: "personal" }),
    "You need to sign in to do that.",
    () => (actor = ada),
  );
  await expectInvalid(() => setMailPreference(ada, { mailPreference: "some" }), {
    mailPreference: "must be everything, personal or nothing",
  });

  await aComment(ticket, ben);
  await aComment(ticket, ben, [ada, stopped, unverified].map(mentionOf).join(" "));
  await updateTicket(ben, ticket.id, { assigneeId: ada.id });
  await runJobs();
  await setMailPreference(ada, { mailPreference: "nothing" });
  await aComment(ticket, ben, mentionOf(ada));

  const counts = async (user: TestUser) => [
    (await mailTo(user.email)).length,
    await countUnread(user),
  ];
  expect([await counts(ada), await counts(stopped), await counts(unverified)]).toEqual([
    [2, 4],
    [0, 1],
    [0, 3],
  ]);
});

describe("the inbox", () => {
  it("hides what its reader can no longer see, and does not count it", async () => {
    const plain = await aComment(ticket, ben, "Gone");
    const closing = await createComment(ben, ticket.id, {
      text: "Gone",
      stateId: await stateId("Closed"),
    });
    await runJobs();
    expect(await countUnread(ada)).toBe(2);

    for (const { id } of [plain, closing]) await deleteComment(ben, id);
    await purgeComment(ben, plain.id);
    expect((await listInbox(ada)).notifications).toMatchObject([
      { headline: "Ben changed the state to Closed", text: "" },
    ]);
    expect(await countUnread(ada)).toBe(1);
    await revokeAll(ada);
    expect([await inbox(ada), await countUnread(ada)]).toEqual([[], 0]);
  });

  it("is marked read by ticket, singly or up to what was shown, and only by its owner", async () => {
    const other = await aTicket(project, {}, ada);
    for (const each of [ticket, other, other]) await aComment(each, ben);
    await runJobs();
    const [newest, middle] = (await listInbox(ada)).notifications;

    await markReadUpTo(ben, newest.entry.id);
    await expectRefusal(() => markNotification(ben, newest.id, true), missing("notification"));
    await markReadUpTo(ada, newest.entry.id, ticket.id);
    expect([await latestUnread(ada, ticket.id), await latestUnread(ada, other.id)]).toEqual([
      undefined,
      newest.entry.id,
    ]);
    await markReadUpTo(ada, middle.entry.id);
    expect((await listInbox(ada, { onlyUnread: true })).notifications).toEqual([newest]);
    await markNotification(ada, middle.id, false);
    expect(await countUnread(ada)).toBe(2);
  });

  it("is paged", async () => {
    await setMailPreference(ada, { mailPreference: "nothing" });
    for (let number = 1; number <= 51; number++) await aComment(ticket, ben, `No. ${number}`);
    await runJobs();
    const first = await listInbox(ada);
    expect([first.notifications[0].text, first.notifications.length]).toEqual(["No. 51", 50]);
    const second = await listInbox(ada, { before: first.older });
    expect(second.notifications).toMatchObject([{ text: "No. 1" }]);
    expect(second.older).toBeUndefined();
  });
});

describe("while the provider fails", () => {
  let requests: { key: string; body: { text: string; reply_to?: string; headers: object } }[],
    status: number,
    comment: { id: number };

  /** A stand-in for Resend, which has turned down the first attempt. */
  beforeEach(async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    [requests, status] = [[], 500];
    await aResendServer(async (request, response) => {
      requests.push({
        key: request.headers["idempotency-key"] as string,
        body: (await json(request)) as never,
      });
      response.writeHead(status).end(JSON.stringify({ statusCode: status, message: "No" }));
    });
    vi.stubEnv("MAIL_INBOX", "t@example.org");
    comment = await aComment(ticket, ben, "The key is hunter2");
    await runJobs();
    status = 200;
  });

  it("repeats the same message under the same key, though the ticket was edited", async () => {
    await updateTicket(ben, ticket.id, { title: "Another" });
    await runDelayedJobs();
    expect(requests).toEqual([requests[0], requests[0]]);
    expect(requests[0].body).toMatchObject({
      reply_to: expect.stringMatching(/^t\+r/),
      headers: { References: expect.any(String) },
    });
  });

  it.each<[string, () => Promise<unknown>]>([
    ["lost access", () => revokeAll(ada)],
    ["stopped watching", () => watchTicket(ada, ticket.id, { watching: false })],
    ["turned mail off", () => setMailPreference(ada, { mailPreference: "nothing" })],
    ["the comment in the trash", () => deleteComment(ben, comment.id)],
    ["the ticket in the trash", () => deleteTicket(ben, ticket.id)],
  ])("sends nothing to a watcher who has meanwhile %s", async (_, change) => {
    await change();
    await runDelayedJobs();
    expect([requests.length, await db().$count(mails)]).toEqual([1, 0]);
  });

  it("keeps no copy, so that an erasure and a lost project show in the next attempt", async () => {
    expect((await snapshot(db())).mails).not.toMatch(/hunter2|Skunkworks|t\+r/);
    await eraseSecret(ben, ticket.id, { secret: "hunter2" });
    await revokeAll(ada);
    await share(ada);
    await runDelayedJobs();
    expect(requests[1].body.text).toContain("The key is [erased]");
    expect(JSON.stringify(requests[1])).not.toMatch(/hunter2|Skunkworks/);
    expect(requests[1].key).not.toBe(requests[0].key);
  });

  it("lets admins see the queue, send a delayed mail now, and retry a refused one", async () => {
    const [{ id }] = (await listOutgoing(ben, 1)).mails;
    await expectRefusal(() => listOutgoing(ada, 1), ADMINS_ONLY);
    await expectRefusal(() => retryMail(ada, id), ADMINS_ONLY);
    status = 422;
    await retryMail(ben, id);
    await runJobs();
    expect((await listOutgoing(ben, 1)).mails).toMatchObject([
      { attempts: 2, refusedAt: expect.any(Date), retryable: true },
    ]);
    expect(await queuedJobs()).toEqual([]);

    status = 200;
    await Promise.all([retryMail(ben, id), retryMail(ben, id)]);
    await runDelayedJobs();
    expect([requests.length, await db().$count(mails)]).toEqual([3, 0]);
  });
});

it("lets admins send a test and preview every template", async () => {
  await expectRefusal(() => sendTestMail(ada, ada), ADMINS_ONLY);
  await expectRefusal(async () => previewLetter(ada, "reset"), ADMINS_ONLY);
  await sendTestMail(ben, ada);
  expect(await mailTo(ada.email)).toMatchObject([{ subject: "[Ticketee] Test mail" }]);
  for (const name of LETTER_NAMES) {
    const { subject, text, html } = await previewLetter(ben, name);
    expect(subject + text + html, name).not.toContain("undefined");
    expect(text, name).toContain("http://localhost:3000");
  }
});
