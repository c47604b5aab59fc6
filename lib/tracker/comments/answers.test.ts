import { expect, it } from "vitest";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { insertContact } from "@/lib/tracker/contacts/records";
import { updateProject } from "@/lib/tracker/projects/update";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { aClient } from "@/test/api";
import { aDesk } from "@/test/desk";
import { refusalOf } from "@/test/expectations";
import { aMember, aProject, aTicket, aUser, shareWith } from "@/test/factories";
import { aNote } from "@/test/notes";
import { makeAnswer, makeRequest } from "@/test/requests";
import { createComment } from "./create";
import { deleteComment } from "./delete";
import { replySettingOf } from "./reply-setting";

async function setUp() {
  const desk = await aDesk();
  const [ada, ben] = [await aMember(desk, "view internal"), await aMember(desk, "view internal")];
  const { id: ticketId, contactId, email } = await makeRequest(desk);
  return { desk, ada, ben, ticket: { id: ticketId }, contactId, email };
}

const reply = (user, ticket, lastSeenCommentId?: number) =>
  createComment(user, ticket.id, { text: "On its way.", lastSeenCommentId });
const settingOf = async (user, ticket) => replySettingOf(user, await getTicket(user, ticket.id));
const addCopy = mutation((tx, _actor, ticket: { id: number }) =>
  insertContact(tx, ticket.id, { name: "Omar", email: "omar@example.com" }, "copy"),
);

it("refuses a writer who has missed a reply, a note or the requester's answer, until they name it", async () => {
  const { ada, ben, ticket, contactId } = await setUp();
  let seen = 0;
  for (const answer of [
    () => reply(ben, ticket),
    () => aNote(ticket, ben),
    () => makeAnswer(contactId),
  ]) {
    await answer();
    const [{ id }] = (await settingOf(ada, ticket)).answers;
    expect(await refusalOf(() => reply(ada, ticket, seen))).toMatchObject({
      status: 409,
      theirs: { lastSeenCommentId: id },
    });
    await reply(ada, ticket, (seen = id));
  }
  expect((await settingOf(ada, ticket)).answers).toMatchObject([
    { name: "Rita Marsh", outsider: true, internal: false },
    { outsider: false, internal: true },
    { outsider: false, internal: false },
  ]);
});

it("lets one of two replies through that are sent at once", async () => {
  const { ada, ben, ticket } = await setUp();
  const outcomes = await Promise.allSettled([reply(ada, ticket, 0), reply(ben, ticket, 0)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

it("does not count the writer's own comments, deleted ones, or a note that is hidden from them", async () => {
  const { desk, ben, ticket } = await setUp();
  const client = await aMember(desk);
  await reply(client, ticket, 0);
  await deleteComment(ben, (await reply(ben, ticket)).id);
  await aNote(ticket, ben);
  await reply(client, ticket, 0);
  expect((await settingOf(client, ticket)).answers).toEqual([]);
});

it("checks in a project with a desk, or for a requester, and only if the API is asked to", async () => {
  const { desk, ticket } = await setUp();
  const [ofTeam, plain] = [await aTicket(desk), await aTicket(await aProject())];
  const { call } = await aClient(await aMember({ id: null }));
  const status = async ({ id }, more: object = { last_seen_comment_id: 0 }) =>
    (await call("POST", `tickets/${id}/comments`, { text: "Mine", ...more })).status;
  for (const one of [ticket, ofTeam, plain]) await reply(system, one);

  expect([await status(ofTeam), await status(plain), await status(ticket, {})]).toEqual([
    409, 201, 201,
  ]);
  expect(await status(ticket, { last_seen_comment_id: -1 })).toBe(422);
  await updateProject(system, desk.id, { publicAddress: null });
  expect([await status(ofTeam), await status(ticket)]).toEqual([201, 409]);
  expect(await settingOf(system, plain)).toBeUndefined();
});

it("tells the team whom a reply is mailed to, and others neither an address nor of a copy", async () => {
  const { desk, ada, ticket, email } = await setUp();
  const [guest, ofTeam] = [await aUser(), await aTicket(desk)];
  for (const one of [ticket, ofTeam]) await shareWith(guest, one);
  const forGuest = () => Promise.all([settingOf(guest, ticket), settingOf(guest, ofTeam)]);
  const before = await forGuest();
  expect(before).toEqual([
    { mailing: "on", requester: { name: "Rita Marsh", email: null }, copies: null, answers: [] },
    { mailing: "on", requester: null, copies: null, answers: [] },
  ]);
  expect((await settingOf(ada, ofTeam)).mailing).toBeUndefined();

  for (const one of [ticket, ofTeam]) await addCopy(system, one);
  expect(await forGuest()).toEqual(before);
  expect(await settingOf(ada, ticket)).toMatchObject({
    mailing: "on",
    requester: { name: "Rita Marsh", email },
    copies: [{ name: "Omar", email: "omar@example.com" }],
  });

  // Nobody is mailed their own comment.
  const rita = await aUser({ email });
  await shareWith(rita, ticket);
  expect((await settingOf(rita, ticket)).requester).toBeNull();
  await updateProject(system, desk.id, { publicAddress: null });
  expect((await settingOf(ada, ticket)).mailing).toBe("off");
});
