import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { mentionBacklog, ticketMentions } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { restoreComment } from "@/lib/tracker/comments/restore";
import { setCommentKind } from "@/lib/tracker/comments/set-kind";
import { updateComment } from "@/lib/tracker/comments/update";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { deleteTopic } from "@/lib/tracker/topics/delete";
import { purgeTicket } from "@/lib/tracker/trash/purge";
import { aClient } from "@/test/api";
import {
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  shareWith,
  storedTicket,
} from "@/test/factories";
import { importInto, ticketsIn } from "@/test/imports";
import { queuedJobs, runJobs } from "@/test/jobs";
import { aNote } from "@/test/notes";
import { aPost, aTopic } from "@/test/topics";
import { queueMentionBacklog } from "./backlog";
import { ticketsNamedIn } from "./find";
import { backlinksOf } from "./page";
import { sliceMentions } from "./queries";

let project, ticket, other, manager, viewer, text;

beforeEach(async () => {
  project = await aProject();
  [ticket, other] = [await aTicket(project), await aTicket(project, { title: "Other" })];
  [manager, viewer] = [await aMember(project, "manage"), await aMember(project)];
  text = `The same as #${ticket.id}, see #${ticket.id}`;
});

const mentions = async (reader = viewer) =>
  (await backlinksOf(reader, ticket.id)).mentions.map(({ ticket, commentId, postId }) =>
    commentId ? `comment ${commentId}` : postId ? `post ${postId}` : `ticket ${ticket.id}`,
  );

it("finds what the renderer links to a ticket, and nothing in code", () => {
  const { APP_URL } = settings();
  const named = `#1, > **#2** [a](/tickets/3?at=x) ${APP_URL}/projects/9/tickets/4-a-title#comment-5 #1`;
  const not = `\`#6\` a#7 \\#8 [#9](https://example.com/tickets/10) #99999999999 /tickets/11\n\n    #12`;
  expect(ticketsNamedIn(`${named} ${not}`)).toEqual([1, 2, 3, 4]);
});

it("lists each description, comment and post once, newest first, and changes nothing", async () => {
  const before = await storedTicket(ticket);
  await updateTicket(manager, other.id, { description: text });
  const comment = await aComment(other, manager, text);
  const topic = await aTopic(project, manager);
  const post = await aPost(topic, viewer, text);
  expect(await storedTicket(ticket)).toEqual(before);
  await aComment(ticket, manager, text);
  expect(await mentions()).toEqual([
    `post ${post.id}`,
    `comment ${comment.id}`,
    `ticket ${other.id}`,
  ]);

  const answer = await (
    await aClient(viewer)
  ).json("GET", `tickets/${ticket.id}/mentions?per_page=2`);
  expect(answer).toMatchObject([
    { ticket: null, topic: { id: topic.id }, post_id: post.id, author: { id: viewer.id } },
    {
      ticket: { id: other.id, title: "Other" },
      comment_id: comment.id,
      topic: null,
      internal: false,
    },
  ]);
  expect((await sliceMentions(viewer, ticket.id, { offset: 0, limit: 1 })).total).toBe(3);
  await expect(sliceMentions(await aUser(), ticket.id, { offset: 0, limit: 1 })).rejects.toThrow(
    NotFound,
  );
});

it("follows a comment's edits, deletion, restoration and erasure", async () => {
  const { id } = await aComment(other, manager, "Nothing yet");
  await updateComment(manager, id, { text });
  expect(await mentions()).toEqual([`comment ${id}`]);
  await deleteComment(manager, id);
  expect(await mentions(manager)).toEqual([]);
  await restoreComment(manager, id);
  expect(await mentions()).toEqual([`comment ${id}`]);
  await updateComment(manager, id, { text: "Nothing again" });
  expect(await mentions()).toEqual([]);

  const secret = `key=#${ticket.id}-abcdef`;
  await updateComment(manager, id, { text: `It is ${secret}` });
  await updateTicket(manager, other.id, { description: `It is ${secret}` });
  expect(await mentions()).toHaveLength(2);
  await eraseSecret(manager, other.id, { secret });
  expect(await mentions()).toEqual([]);
});

it("shows a mention only to those who see its text", async () => {
  const guest = await aUser();
  await shareWith(guest, ticket);
  const note = await aNote(other, manager, text);
  const hidden = await aTicket(project, { description: text, confidential: true });
  const topic = await aTopic(project, manager, { text });
  const counts = async () =>
    Promise.all([manager, viewer, guest].map(async (one) => (await mentions(one)).length));
  expect(await counts()).toEqual([3, 1, 0]);

  await setCommentKind(manager, note.id, false);
  expect(await counts()).toEqual([3, 2, 0]);
  await setCommentKind(manager, note.id, true);
  await deleteTopic(manager, topic.id);
  await deleteTicket(manager, hidden.id);
  expect(await counts()).toEqual([1, 0, 0]);
  await purgeTicket(system, hidden.id);
  await deleteTicket(manager, other.id);
  expect(await counts()).toEqual([0, 0, 0]);
});

it("reads the texts of an import, with their new numbers", async () => {
  const tickets = [
    { number: 71, title: "First", description: "See #72", comments: [{ text: "Or #72" }] },
    { number: 72, title: "Second" },
  ];
  await importInto(project, { format: "ticketee", version: 1, tickets });
  ticket = (await ticketsIn(project)).at(-1);
  expect(await mentions()).toHaveLength(2);
});

it("reads the texts from before an upgrade in the background, without doubling any", async () => {
  await updateTicket(manager, other.id, { description: text });
  const comment = await aComment(other, manager, text);
  const post = await aPost(await aTopic(project, manager), manager, text);
  const expected = await mentions();
  await db().delete(ticketMentions);
  await updateComment(manager, comment.id, { text: `${text}!` });
  await db()
    .insert(mentionBacklog)
    .values([
      { type: "ticket", upTo: other.id },
      { type: "comment", upTo: comment.id },
      { type: "post", upTo: post.id },
    ]);

  await queueMentionBacklog();
  await runJobs();
  expect(await mentions()).toEqual(expected);
  await queueMentionBacklog();
  expect([await db().$count(mentionBacklog), await queuedJobs()]).toEqual([0, []]);
});
