import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { files, heldMails, mails, throttles, tickets } from "@/db/schema";
import { countAttempt } from "@/lib/accounts/auth/throttle";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { sweep } from "@/lib/ops/sweep";
import { daysAgo } from "@/lib/platform/time/days-ago";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { discardHeld } from "@/lib/tracker/held-mail/discard";
import { NoRoom, ROOM } from "@/lib/tracker/held-mail/room";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  aDeskToWriteTo,
  aMailedRequest,
  aStranger,
  commentsOn,
  heldIn,
  write,
} from "@/test/desk-inbound";
import { aComment, aMember, stateId, storedTicket } from "@/test/factories";
import { aHeldForm } from "@/test/held-mail";
import { mailTo } from "@/test/jobs";
import { admitRequest } from "./admit";
import { answerCaps } from "./caps";

const ticketsIn = ({ id }) => db().$count(tickets, eq(tickets.projectId, id));
const queuedFor = (email) => db().$count(mails, eq(mails.recipient, email));
const SPAM = { headers: { "X-Spam-Flag": "YES" } };

describe("robots", () => {
  it("open tickets, but are not acknowledged", async () => {
    const desk = await aDeskToWriteTo();
    for (const [headers, acknowledgements = 0] of [
      [{ "Auto-Submitted": "no" }, 1],
      [{ "Auto-Submitted": "auto-generated" }],
      [{ Precedence: "bulk" }],
      [{ "List-Unsubscribe": "<mailto:leave@customer.example>" }],
      [{ "X-Auto-Response-Suppress": "OOF, AutoReply" }],
      [{ "Authentication-Results": "mx.example.org; dmarc=fail" }],
    ]) {
      const email = aStranger();
      expect(await write(email, desk.to, { headers })).toHaveProperty("ticketId");
      expect([headers, await queuedFor(email)]).toEqual([headers, acknowledgements]);
    }
  });

  it("neither open, answer nor reopen with a reply, a bounce or our own mail", async () => {
    const { desk, email, ticketId, replyTo } = await aMailedRequest();
    await updateTicket(system, ticketId, { stateId: await stateId("Closed") });
    for (const parts of [
      { headers: { "Auto-Submitted": "auto-replied" } },
      { headers: { "Return-Path": "<>" } },
      { headers: { "X-Ticketee-Host": "localhost" } },
      { subject: `Automatic reply: [#${ticketId}] My parcel` },
      { subject: "Automatic reply: My parcel", headers: { Precedence: "bulk" } },
      { subject: `Out of Office - [#${ticketId}] My parcel`, inReplyTo: "<1@localhost>" },
      { from: "MAILER-DAEMON@customer.example" },
    ]) {
      for (const to of [desk.to, replyTo])
        expect(await write(email, to, parts)).toHaveProperty("refusal");
    }
    const headers = { "Auto-Submitted": "auto-generated" };
    expect(await write(email, replyTo, { headers })).toEqual({ held: "robot" });
    expect([await ticketsIn(desk), await commentsOn(ticketId), await queuedFor(email)]).toEqual([
      1,
      [],
      1,
    ]);
    expect(await storedTicket({ id: ticketId })).toMatchObject({
      stateId: await stateId("Closed"),
    });
  });

  it("may be people, and so are held, if only the subject of a new mail gives them away", async () => {
    const { desk, email, replyTo } = await aMailedRequest();
    const parts = { subject: "Auto-reply: how do I turn it off?" };
    expect(await write(email, desk.to, parts)).toEqual({ held: "robot" });
    expect(await write(email, replyTo, parts)).toHaveProperty("refusal");
    expect([await ticketsIn(desk), await queuedFor(email)]).toEqual([1, 1]);
  });

  it("are held if they are another Ticketee, or have one of our addresses", async () => {
    const desk = await aDeskToWriteTo();
    const headers = { "X-Ticketee-Host": "tickets.customer.example" };
    expect(await write(aStranger(), desk.to, { headers })).toEqual({ held: "robot" });
    expect(await write(desk.to, desk.to)).toEqual({ held: "own_address" });
  });

  it("die out if they are unmarked, until the team has a look", async () => {
    const { desk, email, ticketId, contact, replyTo } = await aMailedRequest();
    const [hourly, inARow] = await answerCaps(contact, { text: "", files: [] });
    const fill = async (cap) => {
      await db().delete(throttles);
      for (let count = 1; count < cap.max; count++) await countAttempt(db(), [cap]);
      expect(await write(email, replyTo)).toHaveProperty("commentId");
      expect(await write(email, replyTo)).toEqual({ held: "answer_cap" });
    };
    await fill(hourly);
    await fill(inARow);

    const ada = await aMember(desk, "manage");
    await aComment({ id: ticketId }, { ...ada, via: "email" });
    expect(await write(email, replyTo)).toEqual({ held: "answer_cap" });
    await aComment({ id: ticketId }, ada);
    expect(await write(email, replyTo)).toHaveProperty("commentId");
  });

  it("are held at the fourth answer that says the same to replies by mail", async () => {
    const { desk, email, ticketId, replyTo } = await aMailedRequest();
    const ada = await aMember(desk, "manage");
    const answer = (text: string) => write(email, replyTo, { text });
    for (const count of [1, 2, 3, 4])
      expect(await answer(`Part ${count}`)).toHaveProperty("commentId");

    await aComment({ id: ticketId }, { ...ada, via: "email" });
    for (const count of [1, 2, 3])
      expect(await answer(`Case A-${count}`)).toHaveProperty("commentId");
    expect(await answer("Case A-4")).toEqual({ held: "answer_cap" });
    expect(await answer("Sorry about our robot.")).toHaveProperty("commentId");
  });
});

describe("the caps", () => {
  it("hold what is over, also when it all comes at once, and store none of its files", async () => {
    const desk = await aDeskToWriteTo({ senderCap: 2, projectCap: 3 });
    const parts = { attachments: [{ filename: "capped.txt", content: "Paid" }] };
    const spellings = ["bo@x.example", "BO@x.example", "bo+1@x.example", "bo+2@X.example"];
    await Promise.all(spellings.map((email) => write(email, desk.to, parts)));
    await Promise.all([1, 2].map(() => write(aStranger(), desk.to, parts)));

    expect(await ticketsIn(desk)).toBe(3);
    expect(await heldIn(desk)).toMatchObject(
      ["project_cap", "sender_cap", "sender_cap"].map((reason) => ({
        reason,
        fileNames: ["capped.txt"],
      })),
    );
    expect(await db().$count(files, eq(files.name, "capped.txt"))).toBe(3);
  });

  it("count a repeated delivery once, and count forms with mail", async () => {
    const desk = await aDeskToWriteTo({ senderCap: 2 });
    const email = aStranger();
    await Promise.all([1, 2].map(() => write(email, desk.to, { messageId: "<1@x.example>" })));
    const form = { requester: { email }, title: "Hi", description: "" };
    const admit = mutation(async (tx) =>
      admitRequest(tx, await findOpenDesk(tx, { projectId: desk.id }), form),
    );
    expect(await admit(system)).toHaveProperty("ticketId");
    expect(await admit(system)).toEqual({ held: true });
    await blockSender(system, desk.id, { sender: email });
    expect(await admit(system)).toEqual({ held: true });
    expect(await heldIn(desk)).toMatchObject([{ reason: "blocked" }, { reason: "sender_cap" }]);
  });
});

describe("held mail", () => {
  it("is what a mail server has marked as spam", async () => {
    const desk = await aDeskToWriteTo();
    const verdicts = [
      ["X-Spam-Status", "Yes, score=7.9", "No, score=-0.5 tests=BAYES_00"],
      ["X-Spam", "Yes", "No"],
      ["X-MS-Exchange-Organization-SCL", "5", "-1"],
      ["X-Forefront-Antispam-Report", "CTRY:US;SCL:9;", "CTRY:US;SCL:1;SFV:NSPM;"],
      ["X-Gm-Spam", "1", "0"],
      ["X-SES-Spam-Verdict", "FAIL", "PASS"],
    ];
    const email = aStranger();
    for (const [name, spam] of verdicts)
      expect(await write(email, desk.to, { headers: { [name]: spam } })).toEqual({ held: "spam" });
    expect(await queuedFor(email)).toBe(0);
    const headers = Object.fromEntries(verdicts.map(([name, , clean]) => [name, clean]));
    expect(await write(email, desk.to, { headers })).toHaveProperty("ticketId");
  });

  it("is announced to the project's admins once, until that mail has been reviewed", async () => {
    const desk = await aDeskToWriteTo();
    const [admin, member] = [await aMember(desk, "manage"), await aMember(desk, "view internal")];
    for (const subject of ["Pills", "Loans"])
      await write(aStranger(), desk.to, { ...SPAM, subject });
    const [notice, ...more] = await mailTo(admin.email);
    expect(notice.text).toContain("holds 2 mails");
    expect(notice.text).not.toMatch(/Pills|Loans/);
    expect([more, await queuedFor(member.email)]).toEqual([[], 0]);

    await discardHeld(
      admin,
      (await heldIn(desk)).map(({ id }) => id),
    );
    await write(aStranger(), desk.to, SPAM);
    expect(await queuedFor(admin.email)).toBe(1);
  });

  it("is deleted only once it is discarded, and is left to the mail server when there is no room", async () => {
    const desk = await aDeskToWriteTo();
    const [waiting, old, large] = [
      await aHeldForm(desk),
      await aHeldForm(desk),
      await aHeldForm(desk),
    ];
    const change = ({ id }, values) =>
      db().update(heldMails).set(values).where(eq(heldMails.id, id));
    await change(waiting, { createdAt: daysAgo(999) });
    await change(old, { status: "discarded", reviewedAt: daysAgo(31) });
    await change(large, { size: ROOM.bytes });
    await sweep();
    expect(await heldIn(desk)).toMatchObject([{ id: large.id }, { id: waiting.id }]);

    const deliver = () => write("bo@x.example", desk.to, { ...SPAM, messageId: "<2@x.example>" });
    await expect(deliver()).rejects.toThrow(NoRoom);
    await discardHeld(system, [large.id]);
    expect(await deliver()).toEqual({ held: "spam" });
    expect(await heldIn(desk)).toMatchObject([{ reason: "spam" }, { id: waiting.id }]);
  });
});
