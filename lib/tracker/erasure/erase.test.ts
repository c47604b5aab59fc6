import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { bounces, contacts, mails, users } from "@/db/schema";
import { confirmForm } from "@/lib/channels/desk-web/confirm-form";
import { inboxAddressFor } from "@/lib/channels/inbound/addresses";
import { outsider, system } from "@/lib/core/permissions";
import { mentionOf } from "@/lib/platform/markdown/mention-syntax";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { updateComment } from "@/lib/tracker/comments/update";
import { addCopy, removeContact } from "@/lib/tracker/contacts/copies";
import { renameContact } from "@/lib/tracker/contacts/rename";
import { setRequester } from "@/lib/tracker/contacts/requester";
import { contactByToken, replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { updateProject } from "@/lib/tracker/projects/update";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { saveSearch } from "@/lib/tracker/saved-searches/save";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { logTime } from "@/lib/tracker/time/log";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import { aDeskToWriteTo, commentsOn, heldIn, write } from "@/test/desk-inbound";
import { fillForm, linkOf } from "@/test/desk-web";
import {
  ADMINS_ONLY,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
  refusalOf,
} from "@/test/expectations";
import { aComment, aField, aMember, aTicket, aUser, grant, storedTicket } from "@/test/factories";
import { aFile, anUpload, textFile } from "@/test/files";
import { mailTo, runJobs, tokenMailedTo } from "@/test/jobs";
import { aNote } from "@/test/notes";
import { makeAnswer, makeRequest } from "@/test/requests";
import { scan } from "@/test/scan";
import { timelineFor } from "@/test/timeline";
import { aTopic } from "@/test/topics";
import { eraseRequester } from "./erase";
import { addressToErase, formerContacts, previewErasure } from "./queries";

const SPAM = { headers: { "X-Spam-Flag": "YES" } };
const NOWHERE = { email: "is not in any project that you manage" };

const contactOn = async (ticketId: number) =>
  (
    await db().select().from(contacts).where(eq(contacts.ticketId, ticketId)).orderBy(contacts.id)
  )[0]!;

it("leaves the name and the address in no column, and another requester as they were", async () => {
  const email = "zq_wren@quillon.example";
  const from = `Zelda Quarrington <${email}>`;
  const desk = await aDeskToWriteTo({ hasForm: true });
  const ada = await aMember(desk, "manage");
  await updateProject(ada, desk.id, { tracksTime: true });
  await aField(desk, { key: "caller", kind: "text" });
  await aField(desk, { key: "background", kind: "long_text", internal: true });

  // Her mail, its answer, and the team's work on it.
  const { ticketId: id } = await write(email, desk.to, {
    from,
    subject: "Parcel for Zelda Quarrington",
    text: `It is late.\n\nZelda\n${email}`,
    messageId: "<1@quillon.example>",
    attachments: [
      { filename: "Zelda_Quarrington_invoice.txt", content: "12 euros" },
      { filename: "earlier.eml", content: `From: ${from}\r\n\r\nHello` },
    ],
  });
  const ticket = { id: id! };
  const contact = await contactOn(ticket.id);
  const [token, link] = [replyTokenOf(contact), await linkOf(contact.id)];
  await aComment(ticket, ada, "Hello Zelda, we will look.");
  const sent = (await mailTo(email)).at(-1)!;
  await write(email, inboxAddressFor(token)!, {
    from,
    text: `Thanks.\n\nOn Mon, 4 May 2026 at 10:02, Support wrote:\n${sent.text.replace(/^/gm, "> ")}`,
  });
  await anUpload(outsider("web", { contactId: contact.id }), textFile("Zelda unsent.txt"));
  await renameContact(ada, contact.id, { name: "Zelda Vantongeren" });
  await aNote(ticket, ada, `Ms Vantongeren is [here](mailto:${email.toUpperCase()})`);
  const edited = await aComment(ticket, ada, "A long sentence is cut just at Zelda Quarrington");
  await updateComment(ada, edited.id, { text: "- [ ] Call Zelda" });
  await updateComment(ada, edited.id, { text: "- [x] Call Zelda" });
  await deleteComment(ada, (await aComment(ticket, ada, email.replace("_", "\\_"))).id);
  await updateTicket(ada, ticket.id, {
    title: "A parcel",
    fields: { caller: from, background: "Zelda again" },
  });
  await updateTicket(ada, ticket.id, { fields: { caller: "Quarrington, Zelda" }, tags: [email] });
  await logTime(ada, ticket.id, { minutes: 5, note: "Phoned Zelda" });

  // Her forms, her held mail, a ticket in the trash, and tickets that she has left.
  await fillForm(desk, { email, name: "Z. Quarrington", description: "I am Z. Quarrington" });
  await confirmForm(outsider("web"), await tokenMailedTo(email));
  await write(email, desk.to, { from, ...SPAM, subject: "Zelda again" });
  await write(email, inboxAddressFor("nobody")!, { from });
  const trashed = await makeRequest(desk, { email, name: "Zelda Quarrington" });
  await updateTicket(ada, trashed.id, { confidential: true });
  await deleteTicket(ada, trashed.id);
  const left = await makeRequest(desk, { email, name: "Zelda Quarrington" });
  await makeAnswer(left.contactId);
  const change = await setRequester(ada, left.id, { email: "new@example.org", name: "Ned" });
  const copied = await aTicket(desk);
  const removal = await removeContact(
    ada,
    (await addCopy(ada, copied.id, { email, name: "Zelda" })).id,
  );

  // The rest of the project.
  const mentioning = await aTicket(desk, { description: `Like ${from}` });
  await updateTicket(ada, mentioning.id, { description: "Just like hers" });
  await aFile(await aTicket(desk), textFile(`${email}.txt`));
  await aTopic(desk, ada, { text: `Who is ${email}?` });
  await write("cc@example.org", desk.to, { cc: email });
  await write("cc@example.org", desk.to, { ...SPAM, cc: email, text: `Ask ${email}` });
  await createSavedReply(ada, desk.id, { name: "Her", text: `Write to ${email}` });
  await saveSearch(ada, { name: "Zelda Quarrington", search: `requester:${email}` });
  await shareSearch(ada, desk.id, { name: "Hers", search: 'requester:"Zelda Vantongeren"' });

  const other = await write("otto@pemberly.example", desk.to, {
    from: "Otto Pemberly <otto@pemberly.example>",
    text: "Otto Pemberly here",
  });
  await aComment({ id: other.ticketId! }, ada, "Hello Otto");
  await runJobs();
  const mailed = (await mailTo(email)).length;
  await aComment(ticket, ada, "This one waits in the queue.");
  await fillForm(desk, { email, name: "Zelda Quarrington" });
  await db()
    .update(mails)
    .set({ lastError: `450 <${email}> is full` })
    .where(eq(mails.recipient, email));
  await db()
    .insert(bounces)
    .values({ address: email, kind: "bounce", source: "mail", detail: from });
  await blockSender(ada, desk.id, { sender: email });

  const HER = "zelda|zq.{0,2}wren|quillon|quarring|vantong";
  expect(Object.keys(await scan(HER))).toEqual(
    expect.arrayContaining(
      `blocked_senders.sender blobs.name bounces.address bounces.detail comments.author_name comments.text
      contact_mails.message_id contacts.email contacts.name contacts.name_key cut_texts.text field_values.text
      files.name held_mails.preview held_mails.sender_email held_mails.sender_name held_mails.subject
      held_originals.raw incoming_mails.original incoming_mails.sender incoming_mails.subject
      journal_entries.subject_label journal_lines.new journal_lines.new_label journal_lines.old
      journal_lines.old_label mails.last_error mails.recipient pending_requests.content pending_requests.email
      posts.text saved_replies.text saved_searches.name saved_searches.search search_texts.keys
      search_texts.words shared_searches.search tags.name tickets.author_name tickets.description
      time_entries.note topic_texts.words`.split(/\s+/),
    ),
  );
  const his = await scan("pemberly|\\motto\\M");
  const counts = { tickets: 5, mentions: 3, waiting: 2, blocks: 1 };
  expect(await previewErasure(ada, desk.id, { email })).toMatchObject({
    ...counts,
    names: ["Zelda Vantongeren", "Z. Quarrington", "Zelda Quarrington", "Zelda"],
  });

  expect(await eraseRequester(ada, desk.id, { email: email.toUpperCase() })).toEqual(counts);
  expect(await scan(HER)).toEqual({});
  expect(await scan("pemberly|\\motto\\M")).toEqual(his);
  expect(await storedTicket(ticket)).toMatchObject({
    authorName: "[erased]",
    description: "It is late.\n\n[erased]\n[erased]",
  });
  expect((await getTicket(ada, ticket.id)).requester).toEqual({ name: "[erased]", email: null });
  expect(await heldIn(desk)).toMatchObject([
    { senderEmail: "cc@example.org", preview: "Ask [erased]" },
  ]);
  await runJobs();
  expect(await scan("^earlier.eml$")).toEqual({});
  expect(await contactByToken(db(), token, "contact reply")).toBeUndefined();
  expect(await contactByToken(db(), link, "contact link")).toBeUndefined();

  // Nothing brings her back, and nothing more is mailed.
  await restoreTicket(ada, trashed.id);
  for (const { entryId } of [change, removal])
    expect((await refusalOf(() => revertEntry(ada, entryId!))).message).toMatch(/erased/);
  await aComment(ticket, ada, "Anyone there?");
  expect(await mailTo(email)).toHaveLength(mailed);
  expect(await scan(HER)).toEqual({});

  const again = await write(email, desk.to, { from, inReplyTo: sent.messageId });
  expect(again.ticketId).toBeGreaterThan(other.ticketId!);
  expect(await write(email, inboxAddressFor(token)!, { from })).toEqual({ held: "removed_sender" });
});

it("erases an address that only a Cc has, and no longer one that contains it", async () => {
  const desk = await aDeskToWriteTo();
  const ada = await aMember(desk, "manage");
  await write("one@example.org", desk.to, { cc: "Kim Ashgrove <kim@cc.example>" });
  await write("joakim@cc.example", desk.to);
  const his = await scan("joakim@");
  await eraseRequester(ada, desk.id, { email: "kim@cc.example" });
  expect(await scan("ashgrove|\\mkim@")).toEqual({});
  expect(await scan("joakim@")).toEqual(his);
});

it("lets a secret be erased from the names of a ticket's contacts", async () => {
  const request = await makeRequest(await aDesk(), { name: "Rita hunter2" });
  await renameContact(system, request.contactId, { name: "Rita M. hunter2" });
  await addCopy(system, request.id, { email: "bob@example.org", name: "Bob hunter2" });
  await eraseSecret(system, request.id, { secret: "hunter2" });
  expect(await scan("hunter2")).toEqual({});
  expect((await getTicket(system, request.id)).requester).toEqual({
    name: "Rita M. [erased]",
    email: request.email,
  });
});

describe("rights", () => {
  it("is for project admins", async () => {
    const desk = await aDesk();
    const { id, email, contactId } = await makeRequest(desk);
    const [member, stranger] = [
      await aMember(desk, "view internal", "edit tickets", "delete tickets"),
      await aUser(),
    ];
    await removeContact(member, contactId);
    for (const call of [eraseRequester, previewErasure])
      await expectRefusal(() => call(stranger, desk.id, { email }), missing("project"));
    await expectRefusal(() => previewErasure(member, desk.id, { email }), ADMINS_ONLY);
    await expectRefusal(() => addressToErase(member, contactId), missing("contact"));
    expect(await formerContacts(member, id)).toEqual([]);
    expect(await formerContacts(system, id)).toMatchObject([{ email }]);
    await expectDenial(
      () => eraseRequester(member, desk.id, { email }),
      ADMINS_ONLY,
      () => grant(member, desk, "manage"),
    );
  });

  it("reaches the projects that the actor manages, by where a ticket is now", async () => {
    const [mine, alsoMine, theirs] = [
      await aDeskToWriteTo(),
      await aDesk(),
      await aDeskToWriteTo(),
    ];
    const ada = await aMember(mine, "manage");
    await grant(ada, alsoMine, "manage");
    await grant(ada, theirs, "view internal");
    const email = "moved@customer.example";
    const open = async (desk, name) =>
      (await write(email, desk.to, { from: `${name} <${email}>` })).ticketId!;
    await moveTicket(system, await open(mine, "Gone Yonderby"), { projectId: theirs.id });
    await write(email, theirs.to, { ...SPAM, from: `Held Yonderby <${email}>` });
    await expectInvalid(() => previewErasure(ada, mine.id, { email }), NOWHERE);
    await expectInvalid(() => eraseRequester(ada, mine.id, { email }), NOWHERE);

    await moveTicket(system, await open(theirs, "Came Hitherby"), { projectId: mine.id });
    await makeRequest(alsoMine, { email, name: "Also Hitherby" });
    const outOfReach = await scan("yonderby");
    expect(await previewErasure(ada, mine.id, { email })).toMatchObject({
      tickets: 2,
      waiting: 0,
      names: ["Came Hitherby", "Also Hitherby"],
    });
    await eraseRequester(ada, mine.id, { email });
    expect(await scan("hitherby")).toEqual({});
    expect(await scan("yonderby")).toEqual(outOfReach);

    await eraseRequester(system, mine.id, { email });
    expect(await scan(`yonderby|${email}`)).toEqual({});
  });

  it("shows nobody outside the team that a person was in copy", async () => {
    const desk = await aDesk();
    const [ada, client] = [await aMember(desk, "manage"), await aMember(desk, "view")];
    const ticket = await aTicket(desk);
    const email = "copy@customer.example";
    await addCopy(ada, ticket.id, { email, name: "Cora Finch" });
    await aFile(ticket, textFile("plain.txt"));
    await aNote(ticket, ada, `Cora Finch is ${email}`);
    const { json } = await aClient(client);
    const seen = async () => [
      await getTicket(client, ticket.id),
      await timelineFor(client, ticket),
      await json("GET", `tickets/${ticket.id}`),
    ];
    const before = await seen();
    const entries = await entriesOf(() => eraseRequester(ada, desk.id, { email }));
    expect(await seen()).toEqual(before);
    expect(entries.map(({ subject, action }) => `${action} ${subject.type}`).sort()).toEqual([
      "erase comment",
      "erase contact",
      "erase help_desk",
      "erase ticket",
    ]);
  });
});

it("leaves namesakes and the person's account alone, but for its access to the ticket", async () => {
  const desk = await aDesk();
  const [account, namesake] = [
    await aUser({ name: "Rita Marsh", verified: true }),
    await aUser({ name: "Rita Marsh" }),
  ];
  await grant(namesake, desk, "manage");
  const request = await makeRequest(desk, { email: account.email });
  const copy = await addCopy(namesake, request.id, { email: "r2@example.org", name: "Rita Marsh" });
  await makeAnswer(copy.id);
  await aComment(request, namesake, `${mentionOf(namesake)} answers Rita Marsh`);
  await updateTicket(namesake, request.id, { assigneeId: namesake.id });
  await getTicket(account, request.id);
  const accounts = await db().select().from(users).orderBy(users.id);

  const { json } = await aClient(namesake);
  const [path, body] = [`projects/${desk.id}/desk/erasure`, { email: account.email }];
  expect(await json("POST", `${path}/preview`, body)).toMatchObject({ names: ["Rita Marsh"] });
  expect(await json("POST", path, body)).toEqual({
    tickets: 1,
    mentions: 0,
    waiting: 0,
    blocks: 0,
  });

  expect(await commentsOn(request.id)).toMatchObject([
    { authorName: "Rita Marsh" },
    { text: `${mentionOf(namesake)} answers [erased]` },
  ]);
  expect((await getTicket(namesake, request.id)).assignee).toMatchObject({ name: "Rita Marsh" });
  expect(await db().select().from(users).orderBy(users.id)).toEqual(accounts);
  await expectRefusal(() => getTicket(account, request.id), missing("ticket"));
});
