import { desc, eq } from "drizzle-orm";
import iconv from "iconv-lite";
import { beforeEach, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { comments, incomingMails, users } from "@/db/schema";
import { resetMailTokens } from "@/lib/accounts/mail-keys/reset";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { mutation } from "@/lib/core/mutation";
import { system, visitor } from "@/lib/core/permissions";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { dropCredentials } from "@/lib/accounts/users/drop-credentials";
import { ADMINS_ONLY, entryOf, expectDenial, expectRefusal, missing } from "@/test/expectations";
import {
  type TestUser,
  aComment,
  aTicket,
  grant,
  revokeAll,
  stateId,
  storedTicket,
} from "@/test/factories";
import { INBOX, aMessage, aTicketToAnswer, above, replyAddress } from "@/test/inbound";
import { mailTo, queuedJobs, runJobs } from "@/test/jobs";
import { addressFor, privateAddress } from "./addresses";
import { getOriginal, listIncoming } from "./queries";
import { MAX_BYTES } from "./read";
import { receiveMail } from "./receive";

let project: { id: number }, ticket: { id: number }, ada: TestUser, ben: TestUser, to: string;

beforeEach(async () => {
  ({ project, ticket, ada, ben, to } = await aTicketToAnswer());
});

const take = async (raw: Buffer | string | Promise<Buffer>) =>
  receiveMail(Buffer.from(await raw), { way: "pipe" });
const reply = (parts = {}) => take(aMessage(ada, to, { text: "Yes.", ...parts }));
const texts = async () =>
  (
    await db().select().from(comments).where(eq(comments.ticketId, ticket.id)).orderBy(comments.id)
  ).map(({ text }) => text);
const last = async () =>
  (await db().select().from(incomingMails).orderBy(desc(incomingMails.id)).limit(1))[0];

/** No comment, no mail out, and a row that says why. */
async function expectRefused(send: () => Promise<unknown>, reason: string) {
  await runJobs();
  const before = await db().$count(comments);
  expect(await send()).toEqual({ refusal: expect.stringContaining(reason) });
  expect(await db().$count(comments)).toBe(before);
  expect(await queuedJobs()).toEqual([]);
  expect((await listIncoming(system, "refused", 1)).mails[0].refusal).toContain(reason);
}

describe("a reply", () => {
  it("is a comment by the token's owner, leaves the state alone, and keeps its original for admins", async () => {
    const closed = await stateId("Closed");
    await updateTicket(system, ticket.id, { stateId: closed });
    const raw = await aMessage(ada, to, { text: above("Yes.", "Is it?") });

    expect(await entryOf(() => take(raw), "comment")).toMatchObject({
      via: "email",
      actor: { id: ada.id },
    });
    expect(await texts()).toEqual(["Yes."]);
    expect((await storedTicket(ticket)).stateId).toBe(closed);
    const { id } = await last();
    expect(await getOriginal(system, id)).toEqual(raw);
    await expectRefusal(() => getOriginal(ada, id), ADMINS_ONLY);
    await expectRefusal(() => listIncoming(ada, "accepted", 1), ADMINS_ONLY);
  });

  it("lands in either case, as a copy, as a blind copy, and after a pipe's From line", async () => {
    await take(`From: ${ada.email.toUpperCase()}\nTo: ${to.toUpperCase()}\n\nOne`);
    await reply({ to: "al@example.com", cc: to.toLowerCase(), text: "Two" });
    await take(
      `From ${ada.email} Mon May  4 10:02:00 2026\nDelivered-To: ${to}\nFrom: ${ada.email}\n\nThree`,
    );
    await receiveMail(await aMessage(ada, "al@example.com", { text: "Four" }), {
      way: "pipe",
      envelope: [to],
    });
    expect(await texts()).toEqual(["One", "Two", "Three", "Four"]);
  });

  it("never posts a token, even wrapped or someone else's", async () => {
    const token = /\+(\w+)@/.exec(to)[1];
    const bens = (await signerFor(db(), ben))("leave ticket", ticket.id);
    const wrapped = `${token.slice(0, 9)}\n${token.slice(9)}`;
    await reply({ text: `I wrote to ${to} (${wrapped}).\nhttp://x/unsubscribe?token=${bens}` });
    expect(await texts()).toEqual([
      "I wrote to tickets+[removed]@example.org ([removed]).\nhttp://x/unsubscribe?token=[removed]",
    ]);
  });

  it("is read from HTML when there is no text", async () => {
    await aComment(ticket, ada);
    await aComment(ticket, ben);
    const { html } = (await mailTo(ada.email)).at(-1);
    const own =
      '<style>p{}</style><div>Caf&eacute; &lt;b&gt;</div><div>See <a href="http://x/y">this</a></div>';
    await reply({
      text: undefined,
      html: `${own}<div>On 3 May, Al wrote:<blockquote>${html}</blockquote></div>`,
    });
    await reply({
      text: undefined,
      html: `${own}<hr><b>From:</b> ${INBOX}<br><b>Sent:</b> May<br><b>To:</b> Ada${html}`,
    });
    expect((await texts()).slice(2)).toEqual(Array(2).fill("Café <b>\nSee this <http://x/y>"));
  });

  it("keeps the start of HTML that is nested or repeated without end, and shows the cut", async () => {
    await reply({ text: undefined, html: `Yes.${"<div>".repeat(300_000)}` });
    await reply({ text: undefined, html: "a<br>".repeat(100_000) });
    expect(await texts()).toEqual(["Yes.\n...", `${"a\n".repeat(15_000)}a […]`]);
  });

  it("is read from HTML with a list that Roman numerals cannot count", async () => {
    await reply({ text: undefined, html: '<ol type="I" start="10000"><li>Yes.</li></ol>' });
    expect(await texts()).toEqual([expect.stringContaining("* Yes.")]);
  });

  const RUSSIAN = "Привет, после обновления страница входа снова работает нормально.";
  it.each([
    ["koi8-r", "koi8-r", RUSSIAN],
    ["shift_jis", "shift_jis", "ログインできません"],
    ["utf-8", "windows-1252", "Crème brûlée – 5 €"],
    ["iso-8859-1", "utf-8", "Crème brûlée – 5 €"],
    ["us-ascii", "utf-8", "用户登录失败"],
    ["x-unheard-of", "utf-8", "Crème brûlée"],
    ["x-unheard-of", "windows-1251", RUSSIAN],
    ["utf-8", "koi8-r", RUSSIAN],
    ["iso-8859-1", "iso-8859-1", "Größenänderung für Übergänge"],
  ])("labelled %s and written in %s is read", async (label, real, text) => {
    const head = `From: ${ada.email}\nTo: ${to}\nContent-Type: text/plain; charset=${label}\nContent-Transfer-Encoding: base64\n\n`;
    await take(head + iconv.encode(text, real).toString("base64"));
    expect(await texts()).toEqual([text]);
  });

  it("is cleaned of what cannot be stored, and cut at the limit with a note", async () => {
    await reply({ text: "a\u0000b", subject: "a\u0000b" });
    await reply({ text: "word ".repeat(30_000) });
    const [cleaned, long] = await texts();
    expect(cleaned).toBe("ab");
    expect(long).toMatch(/^(word ){19000}.*too long to post/s);
  });

  it("makes one comment however often it is delivered, even at once", async () => {
    const raw = await aMessage(ada, to, { text: "Yes." });
    await Promise.all([take(raw), take(raw), take(raw)]);
    await expectRefused(() => take(`Received: by another\r\n${raw}`), "repeated delivery");
    await reply();
    expect(await texts()).toEqual(["Yes.", "Yes."]);
  });
});

describe("is refused, with its reason listed:", () => {
  it.each([
    [{ headers: { "Auto-Submitted": "auto-replied" } }, "automatic reply"],
    [{ headers: { Precedence: "bulk" } }, "automatic reply"],
    [{ headers: { "Return-Path": "<>" } }, "automatic reply"],
    [{ headers: { "X-Autoreply": "yes" } }, "automatic reply"],
    [{ subject: "Out of Office: [Ticketee] Website - Hi" }, "automatic reply"],
    [{ subject: "Automatische Antwort: Hi" }, "automatic reply"],
    [
      { from: "MAILER-DAEMON@example.com", text: "At 10.5.1.12: 550 5.2.2 Full" },
      "bounce (status 5.2.2)",
    ],
    [{ headers: { "X-Failed-Recipients": "al@example.com" } }, "bounce"],
    [{ from: "eve@example.com" }, "but not from"],
    [{ to: INBOX }, "not sent to a reply address"],
    [{ text: above("", "Is it?") }, "nothing but quoted text"],
  ])("%j", (parts, reason) => expectRefused(() => reply(parts), reason));

  it("but not a person's mail that only looks automatic", async () => {
    const headers = { "Auto-Submitted": "no", "X-Auto-Response-Suppress": "DR, OOF, AutoReply" };
    await reply({ headers, subject: "Out of office hours are wrong" });
    expect(await texts()).toEqual(["Yes."]);
  });

  it("our own notification, even without Auto-Submitted", async () => {
    await aComment(ticket, ada);
    const [{ headerLines }] = await mailTo(ben.email);
    const own = headerLines.filter(
      ({ key }) => !/^(auto-submitted|from|to|content-type)$/.test(key),
    );
    await expectRefused(
      () => take(`From: ${ada.email}\nTo: ${to}\n${own.map(({ line }) => line).join("\n")}\n\nHi`),
      "own mail",
    );
  });

  it("a token that was altered, or made for something else", async () => {
    const token = /\+(\w+)@/.exec(to)[1];
    const other = await replyAddress(ada, await aTicket(project));
    const forged = [
      token.replace("r", "n"),
      other.slice(8, 21) + token.slice(13),
      (await signerFor(db(), ada))("leave ticket", ticket.id),
    ];
    for (const bad of forged) await expectRefused(() => reply({ to: addressFor(bad) }), "unknown");
  });

  it("a token after a reset, the end of all credentials, or a change of address", async () => {
    let actor = visitor;
    const ends = [
      () =>
        expectDenial(
          () => resetMailTokens(actor),
          "You need to sign in to do that.",
          () => (actor = ada),
        ),
      () => mutation((tx) => dropCredentials(tx, ada.id))(system),
      () =>
        db()
          .update(users)
          .set({ email: (ada.email = `new-${ada.email}`) })
          .where(eq(users.id, ada.id)),
    ];
    for (const end of ends) {
      await end();
      await expectRefused(reply, "unknown, or has been reset");
      to = await replyAddress(ada, ticket);
      expect(await reply()).toMatchObject({ ticketId: ticket.id });
    }
  });

  it("a sender who cannot see the ticket, a ticket in the trash, and an archived sender", async () => {
    await revokeAll(ada);
    await expectRefused(reply, missing("ticket"));
    await grant(ada, project, "view");
    await deleteTicket(system, ticket.id);
    await expectRefused(reply, missing("ticket"));
    await db().update(users).set({ archivedAt: new Date() }).where(eq(users.id, ada.id));
    await expectRefused(reply, "archived");
  });

  it("more than 35 MB, of which only the start is kept; and what is no mail", async () => {
    const raw = Buffer.concat([
      await aMessage(ada, to, { text: "Yes." }),
      Buffer.alloc(MAX_BYTES, "x\n"),
    ]);
    await expectRefused(() => take(raw), "larger than 35 MB");
    expect(await last()).toMatchObject({ sender: ada.email, original: { length: 65_536 } });
    await expectRefused(() => take(""), "could not be read");
    await expectRefused(() => take(Buffer.from([0, 255, 1, 10, 10, 0])), "It ");
  });

  it("the hundred-and-first message in an hour", async () => {
    for (let count = 0; count < 100; count++) await reply({ text: above("", "Loop") });
    await expectRefused(reply, "More than 100 messages");
  });
});

describe("mail to a private address", () => {
  const open = async (parts: object) => {
    const outcome = await take(
      aMessage(ada, (await privateAddress(ada, project.id)).address, parts),
    );
    return storedTicket({ id: (outcome as { ticketId: number }).ticketId });
  };

  it("opens a ticket, with a short body, an empty one, or no subject", async () => {
    const own = { projectId: project.id, authorId: ada.id };
    expect(await open({ subject: "Český test", text: "Hi" })).toMatchObject({
      ...own,
      title: "Český test",
      description: "Hi",
    });
    expect(await open({ subject: "x".repeat(300) })).toMatchObject({
      title: `${"x".repeat(254)}…`,
      description: "",
    });
    expect(await open({ subject: "", text: "It broke" })).toMatchObject({ title: "It broke" });
    expect(await open({ subject: "" })).toMatchObject({ title: "(no subject)" });
  });

  it("needs the right to create tickets, as does seeing the address", async () => {
    const { address } = await privateAddress(ada, project.id);
    await revokeAll(ada);
    await expectRefused(() => reply({ to: address }), missing("project"));
    await grant(ada, project, "view");
    await expectRefused(() => reply({ to: address }), "You cannot create tickets");
    expect(await privateAddress(ada, project.id)).toBeUndefined();
  });
});
