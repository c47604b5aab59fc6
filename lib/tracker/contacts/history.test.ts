import { expect, it } from "vitest";
import { describeLine } from "@/lib/core/journal";
import { type Actor, REFUSALS } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { projectActivity } from "@/lib/tracker/history/entries";
import { fullTicketAt } from "@/lib/tracker/history/full-past";
import { ticketAt } from "@/lib/tracker/history/past";
import { revertEntry } from "@/lib/tracker/history/revert";
import { revertibleAmong } from "@/lib/tracker/history/revert-offers";
import { getFullTicket } from "@/lib/tracker/tickets/full";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { ANN, BOB, aTicketFor, peopleOn, tokensOf } from "@/test/contacts";
import { entryOf, expectDenial, expectRefusal } from "@/test/expectations";
import { TICKET, aMember, grant } from "@/test/factories";
import { mailTo, runJobs } from "@/test/jobs";
import { timelineFor } from "@/test/timeline";
import { addCopy, removeContact } from "./copies";
import { endLink, renewLink } from "./link";
import { renameContact } from "./rename";
import { promoteContact, setRequester } from "./requester";

async function sentencesFor(reader: Actor, ticket: { id: number }) {
  const lines = (await timelineFor(reader, ticket)).flatMap(({ changes }) => changes);
  return lines.map((line) => describeLine(ticketJournal, line));
}

async function offeredTo(reader: Actor, ticket: { id: number }) {
  const items = await timelineFor(reader, ticket);
  return [...(await revertibleAmong(reader, COMMENT, await getTicket(reader, ticket.id), items))];
}

it("tells the team everything with addresses, and others only the requester's name", async () => {
  const { ticket, ada, cleo } = await aTicketFor();
  const ann = await tokensOf(ticket, ANN);
  await renameContact(ada, ann.id, { name: "Anne" });
  await endLink(ada, ann.id);
  await setRequester(ada, ticket.id, { ...BOB, keepFormer: true });
  await removeContact(ada, ann.id);
  await setRequester(ada, ticket.id, null);

  expect(await sentencesFor(ada, ticket)).toEqual([
    `The requester's name was corrected from "Ann Lee" to "Anne" <ann.l@example.org>`,
    'The link of "Anne" <ann.l@example.org> was ended',
    '"Anne" <ann.l@example.org> was put in copy',
    'Requester was changed from "Anne" <ann.l@example.org> to "Bob Ray" <bob.r@example.org>',
    '"Anne" <ann.l@example.org> was taken out of copy',
    'Requester "Bob Ray" <bob.r@example.org> was removed',
  ]);
  expect(await sentencesFor(cleo, ticket)).toEqual([
    `The requester's name was corrected from "Ann Lee" to "Anne"`,
    'Requester was changed from "Anne" to "Bob Ray"',
    'Requester "Bob Ray" was removed',
  ]);
});

it("lets nobody outside the team notice copies and links", async () => {
  const { project, ticket, ada, cleo } = await aTicketFor(null);
  await watchTicket(cleo, ticket.id, { watching: true });
  const seen = async () => {
    await runJobs();
    return [
      await getTicket(cleo, ticket.id),
      await getFullTicket(cleo, ticket.id),
      await fullTicketAt(cleo, ticket.id, new Date("2999-01-01")),
      await timelineFor(cleo, ticket),
      await projectActivity(cleo, project.id),
      await mailTo(cleo.email),
    ];
  };
  const before = await seen();
  const { id } = await addCopy(ada, ticket.id, BOB);
  await renameContact(ada, id, { name: "Rob" });
  await renewLink(ada, id);
  expect(await seen()).toEqual(before);
  await removeContact(ada, id);
  expect(await seen()).toEqual(before);
});

it("offers and makes the undo of each change, and then of that undo", async () => {
  const { ticket, ada } = await aTicketFor();
  const ann = await tokensOf(ticket, ANN);
  const bob = await addCopy(ada, ticket.id, BOB);
  const cy = { name: "Cy", email: "cy@example.org" };
  const state = async () => ({
    people: await peopleOn(ticket),
    title: (await getTicket(ada, ticket.id)).title,
  });
  const start = await state();

  for (const change of [
    () => addCopy(ada, ticket.id, cy),
    () => removeContact(ada, bob.id),
    () => renameContact(ada, bob.id, { name: "Rob" }),
    () => renameContact(ada, ann.id, { name: "Anne" }),
    () => promoteContact(ada, bob.id),
    () => setRequester(ada, ticket.id, BOB),
    () => setRequester(ada, ticket.id, { ...cy, keepFormer: true }),
    () => setRequester(ada, ticket.id, null),
    () => updateTicket(ada, ticket.id, { title: `${TICKET.title}!`, requester: cy }),
  ]) {
    const entry = await entryOf(change);
    const changed = await state();
    expect(await offeredTo(ada, ticket)).toContain(entry.id);
    const undo = await entryOf(() => revertEntry(ada, entry.id));
    expect(await state()).toEqual(start);
    expect(await offeredTo(ada, ticket)).not.toContain(entry.id);
    await expect(revertEntry(ada, entry.id)).rejects.toThrow("has changed since");
    const redo = await entryOf(() => revertEntry(ada, undo.id));
    expect(await state()).toEqual(changed);
    await revertEntry(ada, redo.id);
  }
  expect(await ann.work()).toEqual({ reply: false, link: false });
  expect(await (await tokensOf(ticket, ANN)).work()).toEqual({ reply: true, link: true });
});

it("undoes the end of a link with a new one, and brings nobody back twice", async () => {
  const { project, ticket, ada } = await aTicketFor();
  const ann = await tokensOf(ticket, ANN);
  const ended = await endLink(ada, ann.id);
  await revertEntry(ada, ended.entryId);
  expect((await ann.work()).link).toBe(false);
  expect((await (await tokensOf(ticket, ANN)).work()).link).toBe(true);
  const replaced = await renewLink(ada, ann.id);
  const forGood = "A link that was replaced cannot be brought back.";
  await expectRefusal(() => revertEntry(ada, replaced.entryId), forGood);

  const removed = await removeContact(ada, ann.id);
  const again = await addCopy(ada, ticket.id, ANN);
  expect(await offeredTo(ada, ticket)).toEqual([again.entryId]);
  const twice = "Ann Lee has been added again since, so this cannot be reverted.";
  await expectRefusal(() => revertEntry(ada, removed.entryId), twice);

  await removeContact(ada, again.id);
  const editor = await aMember(project, "edit tickets");
  expect(await offeredTo(editor, ticket)).toEqual([]);
  const allow = () => grant(editor, project, "view internal");
  await expectDenial(() => revertEntry(editor, removed.entryId), REFUSALS["view internal"], allow);
});

it("shows who the requester and the copies were at the time", async () => {
  const { ticket, ada, cleo } = await aTicketFor();
  const copied = await addCopy(ada, ticket.id, BOB);
  const { createdAt } = (await ticketAt(ada, ticket.id, copied)).entry;
  const { version } = await getFullTicket(ada, ticket.id);
  await endLink(ada, copied.id);
  await renameContact(ada, (await tokensOf(ticket, ANN)).id, { name: "Anne" });
  await promoteContact(ada, copied.id);

  const then = await ticketAt(ada, ticket.id, copied);
  expect(then).toMatchObject({ requester: ANN, members: { copies: [{ label: BOB.name }] } });
  const outside = await ticketAt(cleo, ticket.id, copied);
  expect([outside.requester, outside.members.copies]).toEqual([{ name: ANN.name }, undefined]);
  expect(await fullTicketAt(ada, ticket.id, createdAt)).toMatchObject({ requester: ANN, version });
});
