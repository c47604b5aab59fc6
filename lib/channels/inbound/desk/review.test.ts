import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { contacts, files, heldOriginals, journalEntries, journalLines } from "@/db/schema";
import { REFUSALS, system } from "@/lib/core/permissions";
import { blockSender, unblockSender } from "@/lib/tracker/blocked-senders/block";
import { listBlocks } from "@/lib/tracker/blocked-senders/queries";
import { isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { contactsOf } from "@/lib/tracker/contacts/queries";
import { discardHeld, restoreHeld, undoDiscard } from "@/lib/tracker/held-mail/discard";
import { countHeld, getHeld } from "@/lib/tracker/held-mail/queries";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  aDeskToWriteTo,
  aMailedRequest,
  aStranger,
  commentsOn,
  heldIn,
  write,
} from "@/test/desk-inbound";
import { expectDenial, expectInvalid, expectRefusal, missing } from "@/test/expectations";
import { aMember, aProject, grant, storedTicket } from "@/test/factories";
import { aHeldForm } from "@/test/held-mail";
import { listIncoming } from "../queries";
import { receiveMail } from "../receive";
import { prepareRelease, releaseHeld } from "./release";

const SPAM = { headers: { "X-Spam-Flag": "YES" } };
const aReviewer = (desk) => aMember(desk, "view internal", "edit tickets");
const release = async (actor, { id }, input = {}) =>
  releaseHeld(actor, await prepareRelease(actor, id, input));
const lastHeld = async (desk) => (await heldIn(desk))[0];

describe("releasing", () => {
  it("opens the sender's ticket with its files, once, and keeps no second copy", async () => {
    const desk = await aDeskToWriteTo();
    const [ada, email] = [await aReviewer(desk), aStranger()];
    const parts = {
      ...SPAM,
      messageId: "<1@x.example>",
      attachments: [{ filename: "a.txt", content: "A" }],
    };
    await write(email, desk.to, parts);
    const held = await lastHeld(desk);
    const refused = async () => (await listIncoming(system, "refused", 1)).mails;
    expect(await refused()).toMatchObject([{ refusal: expect.stringMatching(/held it.*spam/) }]);
    const { ticketId } = await release(ada, held);
    expect(await refused()).toEqual([]);

    expect(await storedTicket({ id: ticketId })).toMatchObject({
      authorId: null,
      description: "It is late.",
    });
    expect(await contactsOf(ada, ticketId)).toMatchObject([{ role: "requester", email }]);
    expect(await db().select().from(files).where(eq(files.parentId, ticketId))).toMatchObject([
      { name: "a.txt" },
    ]);
    expect(await lastHeld(desk)).toMatchObject({
      status: "released",
      senderEmail: null,
      preview: "",
    });
    expect(await db().$count(heldOriginals, eq(heldOriginals.heldMailId, held.id))).toBe(0);
    expect((await listIncoming(system, "accepted", 1)).mails).toMatchObject([
      { ticketId, hasOriginal: true },
    ]);
    await expectRefusal(() => release(ada, held), "This mail has been released already.");
    expect((await write(email, desk.to, parts)).refusal).toMatch(/repeated/);
  });

  it("adds another sender's answer under their name, and adds nobody to the ticket", async () => {
    const { desk, email, ticketId, replyTo } = await aMailedRequest();
    await write(email, replyTo, { from: "Bo Lind <bo@x.example>", text: "Me too.\n\n> Hello" });
    await release(await aReviewer(desk), await lastHeld(desk));

    const [comment] = await commentsOn(ticketId);
    expect(comment).toMatchObject({
      text: "Me too.",
      authorId: null,
      authorName: "Bo Lind",
      internal: false,
    });
    expect(await contactsOf(system, ticketId)).toMatchObject([{ role: "requester", email }]);
    const [author] = await db().select().from(contacts).where(eq(contacts.id, comment.contactId));
    expect(author.email).toBe("bo@x.example");
  });

  it("opens a ticket for mail from nobody, and for a form whose field is gone", async () => {
    const desk = await aDeskToWriteTo();
    await receiveMail(Buffer.from(`To: ${desk.to}\n\nHelp`), { way: "imap" });
    const { ticketId } = await release(system, await lastHeld(desk));
    expect(await contactsOf(system, ticketId)).toMatchObject([{ name: "Unnamed", email: null }]);

    const held = await aHeldForm(desk);
    const form = { description: "Late.", fields: { order: "A1" } };
    await db().update(heldOriginals).set({ form }).where(eq(heldOriginals.heldMailId, held.id));
    await expectInvalid(() => release(system, held, { as: "comment" }), {
      as: "can't be comment, because the mail answers no ticket that you see",
    });
    const opened = await storedTicket({ id: (await release(system, held)).ticketId });
    expect(opened.description).toBe("Late.\n\norder: A1");
  });
});

it("a held answer is as secret as its ticket, wherever that goes", async () => {
  const { desk, ticketId, replyTo } = await aMailedRequest();
  const other = await aDeskToWriteTo();
  const [ada, ben] = [await aReviewer(desk), await aReviewer(other)];
  await write(aStranger(), replyTo);
  const held = await lastHeld(desk);
  const counts = async () => [await countHeld(ada, desk.id), await countHeld(ben, other.id)];
  expect(await counts()).toEqual([1, 0]);
  await moveTicket(system, ticketId, { projectId: other.id });
  expect(await counts()).toEqual([0, 1]);
  await updateTicket(system, ticketId, { confidential: true });
  expect(await counts()).toEqual([0, 0]);
  await expectRefusal(() => getHeld(ben, held.id), missing("held mail"));

  const { ticketId: id } = await release(system, held, { as: "ticket" });
  expect(await storedTicket({ id })).toMatchObject({ confidential: true, projectId: other.id });
});

describe("blocking", () => {
  it("covers an address's tags and a domain's subdomains, in one project", async () => {
    const [project, other] = [await aProject(), await aProject()];
    for (const sender of [" Bo+x@X.example ", "spam.example", "+1555@fax.example"])
      await blockSender(system, project.id, { sender });
    const blocked = [
      "bo+y@x.example",
      "a@spam.example",
      "a@mail.spam.example",
      "+1555@fax.example",
    ];
    for (const address of [...blocked, "bob@x.example", "a@nospam.example", "+1556@fax.example"])
      expect([address, await isBlocked(db(), project.id, address)]).toEqual([
        address,
        blocked.includes(address),
      ]);
    expect(await isBlocked(db(), other.id, "bo@x.example")).toBe(false);
    await expectInvalid(() => blockSender(system, project.id, { sender: "@com" }), {
      sender: "must be an address or a domain, such as ann@example.com or example.com",
    });
  });

  it("discards what waits and what comes, can be undone, and leaves no address in history", async () => {
    const desk = await aDeskToWriteTo();
    const ada = await aReviewer(desk);
    const first = await aHeldForm(desk, { senderEmail: "one@junk.example" });
    await aHeldForm(desk, { senderEmail: "two@junk.example" });
    await aHeldForm(desk);
    const { count, entryId } = await discardHeld(ada, [first.id], { block: "domain" });
    expect(await write("three@junk.example", desk.to)).toEqual({ held: "blocked" });
    expect([
      count,
      await countHeld(ada, desk.id),
      await countHeld(ada, desk.id, "discarded"),
    ]).toEqual([2, 1, 3]);

    await expectRefusal(() => undoDiscard(system, entryId), missing("entry"));
    await undoDiscard(ada, entryId);
    expect([await countHeld(ada, desk.id), (await listBlocks(ada, desk.id, 1)).blocks]).toEqual([
      3,
      [],
    ]);
    const history = [
      await db().select().from(journalEntries),
      await db().select().from(journalLines),
    ];
    expect(JSON.stringify(history)).toContain("blocked_sender");
    expect(JSON.stringify(history)).not.toContain("junk");
  });
});

describe("reviewing needs `view internal` and `edit tickets`", () => {
  async function aCase() {
    const desk = await aDeskToWriteTo();
    const ada = await aMember(desk, "view internal");
    const allow = () => grant(ada, desk, "edit tickets");
    return {
      desk,
      ada,
      held: await aHeldForm(desk),
      allow,
      guest: await aMember(desk, "edit tickets"),
    };
  }
  const NO_EDIT = REFUSALS["edit tickets"];

  it("to release", async () => {
    const { ada, guest, held, allow } = await aCase();
    await expectRefusal(() => prepareRelease(guest, held.id), missing("held mail"));
    await expectRefusal(() => prepareRelease(ada, held.id), NO_EDIT);
    const prepared = await prepareRelease(system, held.id);
    await expectDenial(() => releaseHeld(ada, prepared), NO_EDIT, allow);
  });

  it("to discard, and to undo that", async () => {
    const { desk, ada, guest, held, allow } = await aCase();
    await expectRefusal(() => discardHeld(guest, [held.id]), missing("held mail"));
    await expectDenial(() => discardHeld(ada, [held.id]), NO_EDIT, allow);
    await expectDenial(
      () => restoreHeld(guest, held.id),
      missing("held mail"),
      () => grant(guest, desk, "view internal"),
    );

    const { entryId } = await discardHeld(ada, [held.id]);
    let actor = guest;
    await expectDenial(
      () => undoDiscard(actor, entryId),
      missing("entry"),
      () => (actor = ada),
    );
  });

  it("to block and to unblock", async () => {
    const { desk, ada, guest, allow } = await aCase();
    const input = { sender: "junk.example" };
    await expectRefusal(() => blockSender(guest, desk.id, input), REFUSALS["view internal"]);
    await expectDenial(() => blockSender(ada, desk.id, input), NO_EDIT, allow);
    const { id } = await blockSender(ada, desk.id, input);
    expect((await listBlocks(guest, desk.id, 1)).blocks).toEqual([]);
    await expectDenial(
      () => unblockSender(guest, id),
      missing("blocked sender"),
      () => grant(guest, desk, "view internal"),
    );
  });
});
