import { eq } from "drizzle-orm";
import { describe, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { contacts, files, tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  aDeskToWriteTo,
  aMailedRequest,
  aStranger,
  commentsOn,
  heldIn,
  write,
} from "@/test/desk-inbound";
import { aComment, aMember, aTicket, stateId, storedTicket } from "@/test/factories";
import { INBOX, aMessage, replyAboveQuote, replyAddress } from "@/test/inbound";
import { mailTo } from "@/test/jobs";
import { INTERNAL_MARKER, REPLY_MARKER } from "../marker";
import { MAX_BYTES } from "../read";
import { receiveMail } from "../receive";

const ticketsIn = ({ id }) => db().select().from(tickets).where(eq(tickets.projectId, id));
const requesterOf = async ({ ticketId }) =>
  (await db().select().from(contacts).where(eq(contacts.ticketId, ticketId)))[0];
const OTHER = "someone@elsewhere.example";
const NO_TOKEN = { refusal: "It was not sent to a reply address or a private address." };

describe("mail to a public address", () => {
  it("opens a ticket with its files, and is acknowledged once", async () => {
    const desk = await aDeskToWriteTo();
    const email = aStranger();
    const attachments = [{ filename: "receipt.txt", content: "Paid" }];
    const outcome = await write(email, desk.to, { attachments });

    expect(await ticketsIn(desk)).toMatchObject([
      { title: "My parcel", description: "It is late.", authorId: null, authorName: "Rita Marsh" },
    ]);
    expect(await requesterOf(outcome)).toMatchObject({ name: "Rita Marsh", email });
    const stored = await db().select().from(files).where(eq(files.parentId, outcome.ticketId));
    expect(stored).toMatchObject([{ name: "receipt.txt", parentType: "ticket" }]);
    expect(await mailTo(email)).toMatchObject([
      { subject: `Re: [#${outcome.ticketId}] My parcel` },
    ]);
  });

  it("is found however it was forwarded, and nowhere else", async () => {
    const alias = "help@shop.example";
    const desk = await aDeskToWriteTo({ publicAddress: "shop", aliases: [alias] });
    const srs = "<SRS0=Ab1c=TT=customer.example=rita@shop.example>";
    const routes = [
      ["Tickets+SHOP@Example.org"],
      ["shop@example.org"],
      ["Help+Orders@shop.example", { headers: { "Return-Path": srs } }],
      [OTHER, { cc: `Team: ${alias};` }],
      [OTHER, {}, [desk.to]],
      [OTHER, { headers: { "Delivered-To": [INBOX, alias] } }],
      [OTHER, { headers: { "X-Forwarded-For": `${alias} ${INBOX}` } }],
      [OTHER, { headers: { Received: `by mx.shop.example for <${alias}>; Mon, 4 May 2026` } }],
      [OTHER, { headers: { "Resent-From": alias, "X-MS-Exchange-Inbox-Rules-Loop": alias } }],
    ];
    for (const route of routes) await write(aStranger(), ...route);
    expect(await ticketsIn(desk)).toHaveLength(routes.length);

    const misses = [
      INBOX,
      "tickets+shops@example.org",
      "ann+shop@example.org",
      "shop@other.example",
    ];
    for (const to of [...misses, `"${alias}" <${OTHER}>`])
      expect(await write(aStranger(), to)).toEqual(NO_TOKEN);
    await updateProject(system, desk.id, { publicAddress: null });
    for (const to of [desk.to, alias]) expect(await write(aStranger(), to)).toEqual(NO_TOKEN);
  });

  it("makes one ticket at each desk, however often it is delivered", async () => {
    const one = await aDeskToWriteTo({ aliases: ["one@shop.example"] });
    const two = await aDeskToWriteTo();
    const [email, parts] = [aStranger(), { messageId: "<1@customer.example>", cc: two.to }];
    await Promise.all(
      [[], ["one@shop.example"], [one.to]].map((envelope) => write(email, one.to, parts, envelope)),
    );
    expect([await ticketsIn(one), await ticketsIn(two)]).toMatchObject([[{}], [{}]]);
  });

  it("does not go to a desk that has listed someone in its Cc as an alias", async () => {
    const meant = await aDeskToWriteTo();
    const nosy = await aDeskToWriteTo({ aliases: ["boss@customer.example"] });
    await write(aStranger(), meant.to, { cc: "boss@customer.example" });
    expect([await ticketsIn(meant), await ticketsIn(nosy)]).toMatchObject([[{}], []]);
  });

  it("is not disturbed by a desk that has a colleague's mailbox for its word", async () => {
    const meant = await aDeskToWriteTo({ publicAddress: "care", aliases: ["care@shop.example"] });
    const nosy = await aDeskToWriteTo({ publicAddress: "boss" });
    const boss = "boss@example.org";
    await write(aStranger(), "care@shop.example", { cc: boss });
    const headers = { "X-Original-To": "care@example.org" };
    await write(aStranger(), "care@example.org", { cc: boss, headers });
    expect([await ticketsIn(meant), await ticketsIn(nosy)]).toMatchObject([[{}, {}], []]);

    const { ticketId } = await write(boss, meant.to);
    await aComment({ id: ticketId }, await aMember(meant, "manage"), "Done.");
    expect(await mailTo(boss)).toMatchObject([{ text: expect.stringContaining("Done.") }]);
    expect(await write(boss, nosy.to)).toEqual({ held: "own_address" });
  });

  it("may be the inbox itself, which then takes only what is for nobody else", async () => {
    const [desk, other] = [await aDeskToWriteTo({ publicAddress: "main" }), await aDeskToWriteTo()];
    vi.stubEnv("MAIL_INBOX", "main@example.org");
    const headers = { "Delivered-To": "main@example.org" };
    await write(aStranger(), "main@example.org");
    await write(aStranger(), `main+${other.publicAddress}@example.org`, { headers });
    const unknown = await write(aStranger(), `main+r${"0".repeat(32)}@example.org`, { headers });
    expect(unknown.refusal).toMatch(/unknown/);
    expect([await ticketsIn(desk), await ticketsIn(other)]).toMatchObject([[{}], [{}]]);
  });

  it("never acts as the account in From, nor joins a ticket by its number", async () => {
    const desk = await aDeskToWriteTo();
    const ada = await aMember(desk, "manage");
    const old = await aTicket(desk, {}, ada);
    const { ticketId } = await write(ada.email, desk.to, { subject: `Re: [#${old.id}] Hello` });
    expect(await storedTicket({ id: ticketId })).toMatchObject({ authorId: null });
    expect(await commentsOn(old.id)).toEqual([]);
  });

  it("leaves a member's reply a reply, and holds one that may quote a member's mail", async () => {
    const desk = await aDeskToWriteTo();
    const ada = await aMember(desk, "manage");
    const ticket = await aTicket(desk, {}, ada);
    const to = await replyAddress(ada, ticket);
    await write(ada.email, to, { cc: desk.to });
    expect(await commentsOn(ticket.id)).toMatchObject([{ authorId: ada.id }]);

    expect(await write(aStranger(), to, { cc: desk.to })).toEqual({ held: "internal" });
    const text = `Agreed.\n\n> ${INTERNAL_MARKER}\n> Do not refund.`;
    expect(await write(ada.email, desk.to, { text })).toEqual({ held: "internal" });
    const attachments = [{ filename: "note.eml", content: await aMessage(ada, OTHER, { text }) }];
    expect(await write(ada.email, desk.to, { attachments })).toEqual({ held: "internal" });
    expect(await ticketsIn(desk)).toHaveLength(1);
  });

  it("takes its writer from Reply-To only where a list has replaced From", async () => {
    const desk = await aDeskToWriteTo({ aliases: ["group@shop.example"] });
    const [email, replyTo] = [aStranger(), aStranger()];
    expect(await requesterOf(await write(email, desk.to, { replyTo }))).toMatchObject({ email });
    const relayed = await write(email, "group@shop.example", {
      from: `"'Ravi Rao' via Group" <group@shop.example>`,
      replyTo,
      headers: { "List-Id": "<group.shop.example>" },
    });
    expect(await requesterOf(relayed)).toMatchObject({ name: "Ravi Rao", email: replyTo });
    expect(await mailTo(replyTo)).toEqual([]);
  });

  it("is never lost, though it is empty, too large or from nobody", async () => {
    const desk = await aDeskToWriteTo();
    await write(aStranger(), desk.to, { subject: "", text: "" });
    expect(await ticketsIn(desk)).toMatchObject([{ title: "(no subject)" }]);

    for (const from of ["", "From: Rita\n", "From: <a b@@c>\n", "From: a\0b@c\0d\n"]) {
      const raw = Buffer.from(`${from}To: ${desk.to}\nSubject: ${from.length}\n\nHelp`);
      expect(await receiveMail(raw, { way: "imap" })).toEqual({ held: "no_sender" });
    }
    const raw = await aMessage({ email: aStranger() }, desk.to, { text: "Big" });
    expect(await receiveMail(raw, { way: "imap", size: MAX_BYTES + 1 })).toEqual({
      held: "too_large",
    });
  });
});

describe("an answer", () => {
  it("joins by the token in its recipient or its thread, reopens, and posts no token", async () => {
    const { desk, email, ticketId, token, replyTo } = await aMailedRequest();
    await updateTicket(system, ticketId, { stateId: await stateId("Closed") });
    await write(email.toUpperCase(), replyTo.toUpperCase(), { text: `Is ${token} mine?` });
    await write(email, desk.to, { references: `<0.${token}@localhost> <x@y>`, text: "Hello?" });

    expect(await commentsOn(ticketId)).toMatchObject([
      { text: expect.stringMatching(/^Is .*removed.* mine\?$/), authorId: null, internal: false },
      { text: "Hello?", authorName: "Rita Marsh" },
    ]);
    expect(await ticketsIn(desk)).toMatchObject([{ stateId: await stateId("New") }]);
  });

  it("is held if it is from another address, or holds nothing new", async () => {
    const { desk, email, ticketId, replyTo } = await aMailedRequest();
    await write(OTHER, replyTo, { replyTo: email, cc: desk.to });
    await write(email, replyTo, { text: replyAboveQuote("", REPLY_MARKER) });
    expect(await heldIn(desk)).toMatchObject([
      { reason: "empty", ticketId },
      { reason: "other_sender", ticketId, senderEmail: OTHER },
    ]);
    expect(await commentsOn(ticketId)).toEqual([]);
  });

  it("joins nothing by a forged token", async () => {
    const { desk, ticketId, replyTo } = await aMailedRequest();
    const forged = replyTo.replace(/.{8}@/, "00000000@");
    expect((await write(OTHER, forged)).refusal).toMatch(/unknown/);
    expect([await commentsOn(ticketId), await heldIn(desk)]).toEqual([[], []]);
  });

  it.each([
    ["deleted_ticket", ({ ticketId }) => deleteTicket(system, ticketId)],
    ["removed_sender", ({ contact }) => changeContact(contact, { deletedAt: new Date() })],
    ["removed_sender", ({ contact }) => changeContact(contact, { replyKey: "renewed" })],
  ])("is held as %s, or is new if it goes to the public address", async (held, end) => {
    const request = await aMailedRequest();
    const { desk, email, ticketId, token, replyTo } = request;
    await end(request);
    expect(await write(email, replyTo)).toEqual({ held });
    await write(email, desk.to, { inReplyTo: `<1.${token}@localhost>` });
    expect(await ticketsIn(desk)).toHaveLength(2);
    expect(await commentsOn(ticketId)).toEqual([]);
  });
});

const changeContact = ({ id }, values) =>
  db().update(contacts).set(values).where(eq(contacts.id, id));
