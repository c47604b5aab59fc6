import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { grants } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { getKnownUser } from "@/lib/accounts/users/known";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { createComment } from "@/lib/tracker/comments/create";
import { audienceOf } from "@/lib/tracker/grants/audience";
import { listMembers } from "@/lib/tracker/grants/members";
import { getGrant, sliceGrants } from "@/lib/tracker/grants/queries";
import { suggestMentions } from "@/lib/tracker/mentions/people";
import { getProject } from "@/lib/tracker/projects/queries";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { myWork } from "@/lib/tracker/tickets/my-work";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeTicket } from "@/lib/tracker/trash/purge";
import { watchersOf } from "@/lib/tracker/watchers/queries";
import { aDesk } from "@/test/desk";
import { commentsOn } from "@/test/desk-inbound";
import {
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  shareWith,
  stateId,
  storedTicket,
} from "@/test/factories";
import { makeRequest } from "@/test/requests";

const changeUser = (user, changes) =>
  mutation((tx) => tx.journal.update(userJournal, user.id, changes))(system);
const grantsOf = (user) => db().select().from(grants).where(eq(grants.userId, user.id));

async function aRequester() {
  const desk = await aDesk();
  const rita = await aUser({ name: "Rita's account", verified: true });
  return { desk, rita, ticket: await makeRequest(desk, { email: rita.email }) };
}

it("shows an account its requests once the address is verified, and nothing else of the project", async () => {
  const desk = await aDesk();
  const rita = await aUser({ verified: false, vouched: true });
  const ticket = await makeRequest(desk, { email: rita.email.toUpperCase() });
  const other = await makeRequest(desk);
  await expect(getTicket(rita, ticket.id)).rejects.toThrow(NotFound);

  await changeUser(rita, { verified: true });
  expect(await getTicket(rita, ticket.id)).toMatchObject({
    project: null,
    rights: new Set(["view"]),
  });
  await expect(getTicket(rita, other.id)).rejects.toThrow(NotFound);
  await expect(getProject(rita, desk.id)).rejects.toThrow(NotFound);
  expect((await myWork(rita))[0]).toMatchObject({
    title: "My requests",
    tickets: [{ id: ticket.id }],
  });
});

it("loses none of a request and a verification that come at the same time", async () => {
  const desk = await aDesk();
  for (let round = 0; round < 5; round++) {
    const rita = await aUser({ verified: false });
    const [ticket] = await Promise.all([
      makeRequest(desk, { email: rita.email }),
      changeUser(rita, { verified: true }),
    ]);
    expect(await grantsOf(rita)).toMatchObject([{ thingId: ticket.id }]);
  }
});

it("follows the requester and the account's address, and survives a move", async () => {
  const { rita, ticket } = await aRequester();
  const omar = await aUser({ verified: true });
  await updateTicket(system, ticket.id, { requester: { name: "Omar", email: omar.email } });
  await expect(getTicket(rita, ticket.id)).rejects.toThrow(NotFound);

  await moveTicket(system, ticket.id, { projectId: (await aProject()).id });
  expect(await getTicket(omar, ticket.id)).toMatchObject({ id: ticket.id });
  await changeUser(omar, { email: `${randomUUID()}@example.com` });
  await expect(getTicket(omar, ticket.id)).rejects.toThrow(NotFound);
});

it("leaves no grant when the ticket is purged", async () => {
  const { rita, ticket } = await aRequester();
  await deleteTicket(system, ticket.id);
  await expect(getTicket(rita, ticket.id)).rejects.toThrow(NotFound);
  await purgeTicket(system, ticket.id);
  expect(await grantsOf(rita)).toEqual([]);
});

it("does not tell a project admin that the address has an account", async () => {
  const { desk, rita, ticket } = await aRequester();
  const admin = await aMember(desk, "manage");
  // Sharing the ticket with someone else must not introduce the requester either.
  await shareWith(await aUser(), ticket);
  const seen = JSON.stringify([
    await audienceOf(admin, ticket.id, 1),
    await listMembers(admin, { thingType: "ticket", thingId: ticket.id }),
    await suggestMentions(admin, { ticketId: ticket.id }, "Rita"),
  ]);
  expect(seen).not.toContain(rita.name);
  await expect(getKnownUser(admin, rita.id)).rejects.toThrow(NotFound);
  await expect(getGrant(admin, (await grantsOf(rita))[0].id)).rejects.toThrow(NotFound);
  expect(await sliceGrants(admin, { userId: rita.id }, { offset: 0, limit: 10 })).toMatchObject({
    total: 0,
  });
});

it("does not show a requester who else sees or watches the ticket, until it is shared with them", async () => {
  const { desk, rita, ticket } = await aRequester();
  const member = await aMember(desk, "view");
  await aComment(ticket, member);
  await aComment(ticket, rita);
  await shareWith(await aUser(), ticket);
  expect(await suggestMentions(rita, { ticketId: ticket.id }, "")).toEqual([]);
  expect(await watchersOf(rita, ticket.id)).toMatchObject({ total: 1, watching: true });
  await expect(getKnownUser(rita, member.id)).rejects.toThrow(NotFound);

  await shareWith(rita, ticket);
  expect(await watchersOf(rita, ticket.id)).toMatchObject({ total: 2 });
  expect(await getKnownUser(rita, member.id)).toMatchObject({ id: member.id });
});

it("reopens a closed ticket when its requester comments, but not when a guest does", async () => {
  const { desk, rita, ticket } = await aRequester();
  const [guest, closed] = [await aUser(), await stateId("Closed")];
  await shareWith(guest, ticket);
  await updateTicket(system, ticket.id, { stateId: closed });
  await createComment(guest, ticket.id, { text: "Thanks." });
  expect((await storedTicket(ticket)).stateId).toBe(closed);
  await createComment(rita, ticket.id, { text: "It is late again." });
  expect((await storedTicket(ticket)).stateId).toBe(
    (await storedTicket(await aTicket(desk))).stateId,
  );
});

it("refuses a blocked requester's comment, unless the ticket is shared with their account", async () => {
  const { desk, rita, ticket } = await aRequester();
  await blockSender(system, desk.id, { sender: rita.email });
  await expect(aComment(ticket, rita)).rejects.toThrow("takes no more answers");
  expect(await commentsOn(ticket.id)).toEqual([]);
  await shareWith(rita, ticket);
  await aComment(ticket, rita);
  expect(await commentsOn(ticket.id)).toHaveLength(1);
});
