import { desc, eq } from "drizzle-orm";
import { beforeEach, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { contacts, journalEntries, mails } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { restoreComment } from "@/lib/tracker/comments/restore";
import { setCommentKind } from "@/lib/tracker/comments/set-kind";
import { updateComment } from "@/lib/tracker/comments/update";
import { contactByToken } from "@/lib/tracker/contacts/tokens";
import { updateDesk } from "@/lib/tracker/desks/update";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { updateProject } from "@/lib/tracker/projects/update";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aCopy, aRequestToAnswer, acknowledgeMail, headerOf } from "@/test/desk-mail";
import { TICKET, aComment, aMember, aTicket, aUser, stateId } from "@/test/factories";
import { anUpload } from "@/test/files";
import { mailTo } from "@/test/jobs";
import { aNote } from "@/test/notes";
import { makeAnswer, makeRequest } from "@/test/requests";
import { formsSentTo } from "./forms";
import { noteReceived } from "./thread";
import { undeliveredOn } from "./undelivered";

let { desk, ada, rita } = {} as Awaited<ReturnType<typeof aRequestToAnswer>>;
beforeEach(async () => void ({ desk, ada, rita } = await aRequestToAnswer()));

const changeRita = (values: object) =>
  db().update(contacts).set(values).where(eq(contacts.id, rita.contactId));

it("mails a comment as a person's, under the desk's name, with the contact's own tokens", async () => {
  await updateDesk(system, desk.id, { name: 'Süd "Hilfe" <a@evil.example>, =?utf-8?q?x?=' });
  const comment = await aComment(rita, ada, "It is **on its way**.");
  const [queued] = await db().select().from(mails).where(eq(mails.recipient, rita.email));
  expect(queued.props).toEqual({ contactMailId: expect.any(Number) });

  const [mail] = await mailTo(rita.email);
  expect(mail.from).toEqual({
    name: "Süd Hilfe a@evil.example , utf-8?q?x?=",
    address: "tracker@example.org",
  });
  expect(mail.text).toContain("Ada answered:\n\nIt is **on its way**.");
  expect(mail.html).toContain("<strong>on its way</strong>");
  expect(JSON.stringify(mail)).not.toMatch(/Website|\[Ticketee\]|\/tickets\//);
  expect(headerOf(mail, "auto-submitted")).toBeUndefined();
  expect(headerOf(mail, "x-auto-response-suppress")).toBe("OOF, AutoReply");

  const reply = /^tickets\+(\w+)@example.org$/.exec(mail.replyTo[0].address)[1];
  const link = /\/requests\/(\w+)/.exec(mail.text)[1];
  expect((await contactByToken(db(), reply, "contact reply")).id).toBe(rita.contactId);
  expect((await contactByToken(db(), link, "contact link")).id).toBe(rita.contactId);
  for (const header of [mail.messageId, mail.references]) expect(header).toContain(`.${reply}@`);
  expect(await formsSentTo(rita.contactId, comment.id)).toEqual([
    mail.text.replace(/\n+$/, "\n"),
    expect.stringContaining("It is on its way."),
  ]);
});

it("keeps one thread and one subject, though the ticket is renamed", async () => {
  await acknowledgeMail(rita, "<first@customer.example>");
  await mailTo(rita.email);
  await updateTicket(ada, rita.id, { title: "Courier lost it again" });
  await aComment(rita, ada);
  await mailTo(rita.email);
  await noteReceived(db(), rita.contactId, "<second@customer.example>");
  await aComment(rita, ada);

  const [thanks, first, second] = await mailTo(rita.email);
  expect([first.subject, second.subject]).toEqual([thanks.subject, thanks.subject]);
  expect(first.inReplyTo).toBe(thanks.messageId);
  expect(second.inReplyTo).toBe("<second@customer.example>");
  expect(second.references.split(/\s+/).slice(1)).toEqual([
    "<first@customer.example>",
    thanks.messageId,
    first.messageId,
    "<second@customer.example>",
  ]);

  await eraseSecret(system, rita.id, { secret: "parcel" });
  await aComment(rita, ada);
  expect((await mailTo(rita.email))[3].subject).toBe(`Re: [#${rita.id}] My [erased] is late`);
});

it("points to the link without an inbox, and leaves out a link that was ended", async () => {
  await changeRita({ linkKey: null });
  await aComment(rita, ada);
  expect(JSON.stringify(await mailTo(rita.email))).not.toContain("/requests/");

  vi.stubEnv("MAIL_INBOX", undefined);
  const other = await makeRequest(desk);
  await aComment(other, ada);
  const [mail] = await mailTo(other.email);
  expect(mail.replyTo).toBeUndefined();
  expect(mail.text).toMatch(/^Support[^]+\/requests\/[^]+To answer, view the conversation/);
});

it.each<[string, (commentId: number) => Promise<unknown>]>([
  ["the comment is deleted", (id) => deleteComment(ada, id)],
  ["the comment is made internal", (id) => setCommentKind(ada, id, true)],
  ["the comment is erased", () => eraseSecret(system, rita.id, { secret: "The code is 4711" })],
  ["the contact is removed", () => changeRita({ deletedAt: new Date() })],
  ["the desk is turned off", () => updateProject(ada, desk.id, { publicAddress: null })],
])("sends nothing if first %s", async (_, change) => {
  await change((await aComment(rita, ada, "The code is 4711")).id);
  expect(await mailTo(rita.email)).toEqual([]);
  expect(await db().$count(mails)).toBe(0);
});

it("mails a note once it is made public, and never again", async () => {
  const note = await aNote(rita, ada);
  expect(await mailTo(rita.email)).toEqual([]);
  for (const internal of [false, true, false]) await setCommentKind(ada, note.id, internal);
  expect(await mailTo(rita.email)).toHaveLength(1);
  for (const internal of [true, false]) await setCommentKind(ada, note.id, internal);
  expect(await mailTo(rita.email)).toHaveLength(1);
});

it("mails no edit, restore, undo or change of state, even to someone who has not had the comment", async () => {
  const comment = await aComment(rita, ada);
  const carl = await aCopy(rita);
  await updateComment(ada, comment.id, { text: "Edited" });
  await deleteComment(ada, comment.id);
  await restoreComment(ada, comment.id);
  await setCommentKind(ada, comment.id, true);
  const [hiding] = await db()
    .select()
    .from(journalEntries)
    .orderBy(desc(journalEntries.id))
    .limit(1);
  await revertEntry(ada, hiding.id);
  await updateTicket(ada, rita.id, { stateId: await stateId("Closed") });

  expect(await mailTo(carl.email)).toEqual([]);
  expect((await mailTo(rita.email)).map(({ text }) => /Edited/.test(text))).toEqual([true]);
});

it("passes an answer on without the writer's address, five times until the team writes again", async () => {
  const carl = await aCopy(rita);
  for (let count = 0; count < 7; count++) await makeAnswer(rita.contactId);
  const passed = await mailTo(carl.email);
  expect(passed).toHaveLength(5);
  expect(passed[0].text).toContain("Rita Marsh (outside the team) answered:");
  expect(JSON.stringify(passed)).not.toContain(rita.email);
  expect(await mailTo(rita.email)).toEqual([]);
  const withheld = { name: "Carl", problem: "An answer from outside the team was not passed on" };
  expect(await undeliveredOn(ada, rita.id)).toMatchObject([withheld, withheld]);

  await aComment(rita, ada);
  await makeAnswer(rita.contactId);
  expect(await mailTo(carl.email)).toHaveLength(7);
});

it("sends one mail to a contact whose account watches, and none of their own words", async () => {
  const ben = await aMember(desk);
  const copy = await aCopy(rita, ben.email);
  await aComment(rita, ben, "By my account");
  await makeAnswer(copy.contactId, { text: "As a contact" });
  await aComment(rita, ada, "From Ada");
  expect((await mailTo(ben.email)).map(({ from }) => from.name)).toEqual(["Support"]);

  await updateTicket(ada, rita.id, { stateId: await stateId("Closed") });
  expect((await mailTo(ben.email)).map(({ from }) => from.name)).toEqual(["Support", "Tracker"]);
});

it("tells someone of a ticket that was opened for them, but not that they became a requester", async () => {
  const fileIds = [await anUpload(ada)];
  const [first, second] = ["first", "second"].map((name) => ({ email: `${name}@opened.example` }));
  const ticket = await aTicket(desk, { requester: first, fileIds }, ada);
  const [mail, ...others] = await mailTo(first.email);
  expect(others).toEqual([]);
  expect(mail).toMatchObject({
    subject: `[#${ticket.id}] ${TICKET.title}`,
    text: expect.stringContaining(`Ada opened this request for you:\n\n${TICKET.description}`),
    attachments: [{ filename: "notes.txt" }],
  });

  await updateTicket(ada, ticket.id, { requester: second });
  expect(await mailTo(second.email)).toEqual([]);
});

it("writes to a contact whose account is archived", async () => {
  await aUser({ email: rita.email, archivedAt: new Date() });
  await aComment(rita, ada);
  expect(await mailTo(rita.email)).toHaveLength(1);
});
