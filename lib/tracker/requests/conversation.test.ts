import { eq } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { comments, contacts } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { insertContact } from "@/lib/tracker/contacts/records";
import { replyTokenOf } from "@/lib/tracker/contacts/tokens";
import { removeFile } from "@/lib/tracker/files/remove";
import { replaceFile } from "@/lib/tracker/files/replace";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aDesk } from "@/test/desk";
import { linkOf } from "@/test/desk-web";
import { missing } from "@/test/expectations";
import { aComment, aField, anAdmin, stateId } from "@/test/factories";
import { aFile, anUpload, textFile } from "@/test/files";
import { aNote } from "@/test/notes";
import { REQUEST, makeAnswer, makeRequest } from "@/test/requests";
import { MESSAGES_PER_PAGE, conversationFile, conversationOf } from "./conversation";

let ada, desk;
beforeAll(async () => {
  [ada, desk] = [await anAdmin({ name: "Ada" }), await aDesk({ name: "Shop help" })];
});

async function aRequest(project = desk) {
  const request = await makeRequest(project);
  return { ...request, token: await linkOf(request.contactId) };
}

const upload = (name: string) => anUpload(ada, textFile(name));

it("has the public conversation, marks outsiders, and has nothing else", async () => {
  const request = await aRequest();
  const copy = await mutation((tx) =>
    insertContact(tx, request.id, { name: "Ada", email: "a@b.example" }, "copy"),
  )(system);
  const fileId = await upload("label.txt");
  const reply = await createComment(ada, request.id, { text: "Sorry!", fileIds: [fileId] });
  const forged = await makeAnswer(copy.id);
  await updateTicket(ada, request.id, {
    stateId: await stateId("Closed"),
    tags: ["late"],
  });

  const at = expect.any(Date);
  const file = { id: fileId, name: "label.txt", size: 10, contentType: "text/plain", variants: [] };
  expect(await conversationOf(request.token)).toEqual({
    deskName: "Shop help",
    id: request.id,
    title: REQUEST.title,
    closed: true,
    opening: { author: "Rita Marsh", from: "reader", at, text: REQUEST.description, files: [] },
    messages: [
      { id: reply.id, author: "Ada", from: "desk", at, text: "Sorry!", files: [file] },
      { id: forged.id, author: "Ada", from: "outsider", at, text: "Any news?", files: [] },
    ],
    page: 1,
    earlier: 0,
  });
});

it("pages from the latest, and is the same with and without what is internal", async () => {
  const request = await aRequest();
  const rows = Array.from({ length: MESSAGES_PER_PAGE + 1 }, (_, index) => ({
    ticketId: request.id,
    text: `${index}`,
  }));
  await db().insert(comments).values(rows);
  const pages = () =>
    Promise.all([undefined, "2", "99", "abc"].map((page) => conversationOf(request.token, page)));
  const without = await pages();
  const texts = rows.map(({ text }) => text);
  expect(
    without.map(({ messages, earlier }) => [messages.map(({ text }) => text), earlier]),
  ).toEqual([
    [texts.slice(1), 1],
    [["0"], 0],
    [["0"], 0],
    [texts.slice(1), 1],
  ]);

  await aField(desk, { key: "margin", internal: true });
  await updateTicket(ada, request.id, { fields: { margin: "40%" } });
  await aNote(request, ada, "Between us.", { fileIds: [await upload("margins.txt")] });
  await deleteComment(ada, (await aComment(request, ada)).id);
  expect(await pages()).toEqual(without);
});

it("serves the present content of the conversation's files, and no other file", async () => {
  const [request, other] = [await aRequest(), await aRequest()];
  const [ofTicket, removed] = [await aFile(request), await aFile(request)];
  const [ofReply, ofNote, ofDeleted, ofOtherReply] = [
    await upload("a"),
    await upload("b"),
    await upload("c"),
    await upload("d"),
  ];
  await createComment(ada, request.id, { text: "Here.", fileIds: [ofReply] });
  await createComment(ada, other.id, { text: "Here.", fileIds: [ofOtherReply] });
  await aNote(request, ada, "Ours.", { fileIds: [ofNote] });
  await deleteComment(
    ada,
    (await createComment(ada, request.id, { text: "Oops", fileIds: [ofDeleted] })).id,
  );
  await removeFile(ada, removed);
  await replaceFile(ada, ofTicket, { fileId: await upload("second.txt") });

  expect(await conversationFile(request.token, ofTicket)).toMatchObject({
    name: "second.txt",
    revision: 2,
  });
  expect(await conversationFile(request.token, ofReply)).toMatchObject({ name: "a" });
  expect((await conversationOf(request.token)).opening.files).toMatchObject([
    { name: "second.txt" },
  ]);
  const hidden = [
    ofNote,
    ofDeleted,
    removed,
    ofOtherReply,
    await aFile(other),
    await upload("loose"),
    "9".repeat(20),
  ];
  for (const id of hidden)
    await expect(conversationFile(request.token, id)).rejects.toThrow(missing("file"));
  await expect(conversationFile(request.token, ofReply, "thumbnail")).rejects.toThrow(
    missing("file"),
  );
});

const change =
  (values) =>
  ({ contactId }) =>
    db().update(contacts).set(values).where(eq(contacts.id, contactId));

it.each([
  ["the link is ended", change({ linkKey: null })],
  ["the link is renewed", change({ linkKey: "another" })],
  ["the person is removed", change({ deletedAt: new Date() })],
  ["the ticket is deleted", ({ id }) => deleteTicket(system, id)],
  ["the project is deleted", (_, project) => deleteProject(system, project.id)],
])("shows nothing once %s", async (_, end) => {
  const project = await aDesk();
  const request = await aRequest(project);
  const fileId = await aFile(request);
  expect(await conversationOf(request.token)).toBeDefined();
  await end(request, project);
  expect(await conversationOf(request.token)).toBeUndefined();
  await expect(conversationFile(request.token, fileId)).rejects.toThrow(missing("file"));
});

it("takes neither a damaged link nor the reply address's token", async () => {
  const { token, contactId } = await aRequest();
  const [contact] = await db().select().from(contacts).where(eq(contacts.id, contactId));
  const altered = token.slice(0, -1) + (token.endsWith("a") ? "b" : "a");
  for (const wrong of [altered, token.slice(0, -1), replyTokenOf(contact), "\0", undefined])
    expect(await conversationOf(wrong)).toBeUndefined();
});
