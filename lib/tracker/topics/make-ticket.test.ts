import { expect, it } from "vitest";
import { REFUSALS, system } from "@/lib/core/permissions";
import { backlinksOf } from "@/lib/tracker/backlinks/page";
import { projectActivity } from "@/lib/tracker/history/entries";
import { eraseFromTopic, eraseSecret } from "@/lib/tracker/history/erase";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { purgeTicket, purgeTopic } from "@/lib/tracker/trash/purge";
import { expectDenial, expectInvalid } from "@/test/expectations";
import { TICKET, aProject, aUser, grant, shareWith, storedTicket } from "@/test/factories";
import { everythingStored } from "@/test/snapshot";
import { aDiscussion } from "@/test/topics";
import { deleteTopic } from "./delete";
import { makeTicket } from "./make-ticket";
import { getTopic } from "./queries";

const madeFrom = async (reader, topic) =>
  (await getTopic(reader, topic.id)).tickets.map(({ id }) => id);

it("needs `create tickets` and a valid ticket, and links both ways", async () => {
  const { project, topic, author, other, manager } = await aDiscussion();
  await expectInvalid(() => makeTicket(manager, topic.id, { ...TICKET, title: "" }), {
    title: "can't be blank",
  });
  await expectDenial(
    () => makeTicket(other, topic.id, TICKET),
    REFUSALS["create tickets"],
    () => grant(other, project, "create tickets"),
  );
  const [id] = await madeFrom(author, topic);
  expect(await storedTicket({ id })).toMatchObject({ ...TICKET, authorId: other.id });
  expect((await backlinksOf(author, id)).topic).toMatchObject({ id: topic.id });
});

it("makes one ticket from a double click, and from several tabs at once", async () => {
  const { topic, manager } = await aDiscussion();
  const press = (key: string) => makeTicket.once(key, manager, topic.id, TICKET);
  const results = await Promise.allSettled(["a", "b", "c"].map(press));
  const made = await madeFrom(manager, topic);
  expect(made).toHaveLength(1);
  expect(results.flatMap((result) => ("reason" in result ? result.reason.message : []))).toEqual(
    Array(2).fill(`Ticket #${made[0]} has already been made from this topic.`),
  );
  const winner = "abc"[results.findIndex(({ status }) => status === "fulfilled")];
  expect(await press(winner)).toEqual({ id: made[0] });
});

it("gives no sign of a confidential ticket, not even by refusing a second ticket", async () => {
  const { project, topic, other, manager } = await aDiscussion();
  const before = [await getTopic(other, topic.id), await projectActivity(other, project.id)];
  const hidden = await makeTicket(manager, topic.id, { ...TICKET, confidential: true });
  expect([await getTopic(other, topic.id), await projectActivity(other, project.id)]).toEqual(
    before,
  );

  await grant(other, project, "create tickets");
  const own = await makeTicket(other, topic.id, TICKET);
  expect(await madeFrom(other, topic)).toEqual([own.id]);
  expect(await madeFrom(manager, topic)).toEqual([hidden.id, own.id]);
});

it("shows each link only to someone who can see its other end", async () => {
  const { topic, other, manager } = await aDiscussion();
  const { id } = await makeTicket(manager, topic.id, TICKET);
  const guest = await aUser();
  await shareWith(guest, { id });
  expect((await backlinksOf(guest, id)).topic).toBeNull();

  await moveTicket(system, id, { projectId: (await aProject()).id });
  expect(await madeFrom(other, topic)).toEqual([]);
  expect(await madeFrom(system, topic)).toEqual([id]);
  await deleteTicket(system, id);
  expect(await madeFrom(system, topic)).toEqual([]);
  await purgeTicket(system, id);

  const next = await makeTicket(manager, topic.id, TICKET);
  await deleteTopic(manager, topic.id);
  expect((await backlinksOf(manager, next.id)).topic).toBeNull();
  await purgeTopic(system, topic.id);
  expect(await storedTicket(next)).toMatchObject(TICKET);
});

async function aCopiedSecret(secret: string) {
  const text = `The password is ${secret}`;
  const discussion = await aDiscussion({ text });
  const copy = { ...TICKET, description: text };
  return { ...discussion, ticket: await makeTicket(discussion.manager, discussion.topic.id, copy) };
}

it("erases a secret from both topic and ticket, starting from either, even if the other is in the trash", async () => {
  const one = await aCopiedSecret("swordfish");
  await deleteTicket(system, one.ticket.id);
  await eraseFromTopic(one.manager, one.topic.id, { secret: "swordfish" });
  const two = await aCopiedSecret("opensesame");
  await eraseSecret(two.manager, two.ticket.id, { secret: "opensesame" });
  expect(await everythingStored()).not.toMatch(/swordfish|opensesame/);
});

it("does not erase from a ticket that has moved to a project that the actor does not manage", async () => {
  const { topic, ticket, manager } = await aCopiedSecret("xyzzy");
  await moveTicket(system, ticket.id, { projectId: (await aProject()).id });
  await eraseFromTopic(manager, topic.id, { secret: "xyzzy" });
  expect((await storedTicket(ticket)).description).toBe("The password is xyzzy");
});
