import { eq, sql } from "drizzle-orm";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { db } from "@/db/client";
import { journalEntries, signIns } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { updateComment } from "@/lib/tracker/comments/update";
import { placeTicket } from "@/lib/tracker/placement/place";
import { setParent } from "@/lib/tracker/relations/set-parent";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { deleteTopic } from "@/lib/tracker/topics/delete";
import {
  aComment,
  aMember,
  aMilestone,
  aProject,
  aTicket,
  aUser,
  grant,
  revokeAll,
  shareWith,
  stateId,
} from "@/test/factories";
import { importInto } from "@/test/imports";
import { LONG_WAIT, allDelivered, connect, setUp } from "@/test/live";
import { aClientsTicket, aNote } from "@/test/notes";
import { aTimedTicket, someTime } from "@/test/time";
import { aDiscussion, aPost } from "@/test/topics";
import { changesSince, hasMissedTooMany } from "./recent";
import { liveUpdateStream } from "./stream";

it("sends a post, and a topic's deletion, to the project's viewers and not to a guest", async () => {
  const { project, topic, other, manager } = await aDiscussion();
  const guest = await aUser();
  await shareWith(guest, await aTicket(project));
  await allDelivered();
  const [viewer, outside] = [await connect(other), await connect(guest)];

  await aPost(topic, manager);
  await allDelivered();
  await deleteTopic(manager, topic.id);
  await allDelivered();
  expect(viewer.discussions).toEqual([
    { topics: [topic.id], projects: [project.id] },
    { topics: [], projects: [project.id] },
  ]);
  expect([viewer.projects, outside.discussions]).toEqual([[], []]);
});

it("sends a change of a milestone to the project's viewers and not to a guest", async () => {
  const { project, ticket, member } = await setUp();
  const guest = await aUser();
  await shareWith(guest, ticket);
  await allDelivered();
  const clients = [await connect(member), await connect(guest)];
  const since = Date.now();

  await aMilestone(project);
  expect(await changesSince(since)).toContainEqual({ milestoneOf: project.id });
  await allDelivered();
  expect(clients.map(({ projects }) => projects)).toEqual([[project.id], []]);
});

it("sends a new place on the board to those who can see the ticket, also when they catch up", async () => {
  const { project, ticket, member } = await setUp({ confidential: true });
  const [other, admin] = [await aTicket(project), await aMember(project, "manage")];
  await allDelivered();
  const clients = [await connect(admin), await connect(member)];
  const since = Date.now();

  await placeTicket(system, ticket.id, { beforeId: other.id });
  expect(await changesSince(since)).toContainEqual({ ticketId: ticket.id });
  await allDelivered();
  expect(clients.map(({ projects }) => projects)).toEqual([[project.id], []]);
});

it("sends a change to those who can see the ticket, and to nobody else", async () => {
  const { project, ticket, member } = await setUp({ confidential: true });
  const guest = await aUser();
  await shareWith(guest, ticket);
  const clients = await Promise.all(
    [await aMember(project, "manage"), guest, member, await aUser()].map((user) => connect(user)),
  );

  await aComment(ticket, system);
  await allDelivered();
  expect(clients.map(({ tickets }) => tickets)).toEqual([[ticket.id], [ticket.id], [], []]);
  await deleteTicket(system, ticket.id);
  await allDelivered();
  expect(clients.map(({ projects }) => projects.length)).toEqual([2, 1, 0, 0]);
});

it.each([
  ["deleted", (ticket) => deleteTicket(system, ticket.id)],
  ["made confidential", (ticket) => updateTicket(system, ticket.id, { confidential: true })],
  [
    "moved",
    async (ticket) => updateTicket(system, ticket.id, { projectId: (await aProject()).id }),
  ],
])("sends only the project's id when a ticket is %s", async (_, remove) => {
  const { project, ticket, member } = await setUp();
  const client = await connect(member);
  await remove(ticket);
  await allDelivered();
  expect(client).toMatchObject({ tickets: [], projects: [project.id] });
});

it("sends nothing once access is revoked, and closes the stream when the sign-in ends", async () => {
  const { project, ticket, member } = await setUp();
  const [revoked, signedOut] = [await connect(member), await connect(await aMember(project))];
  await revokeAll(member);
  await db().delete(signIns).where(eq(signIns.id, signedOut.signInId));

  await aComment(ticket, system);
  await allDelivered();
  expect([revoked, signedOut]).toMatchObject([
    { projects: [], ended: false },
    { projects: [], ended: true },
  ]);
});

it("sends nothing for a change that was rolled back", async () => {
  const { ticket, member } = await setUp();
  const client = await connect(member);
  const doomed = mutation(async (tx) => {
    await updateTicket.within(tx, system, ticket.id, { title: "Never" });
    await tx.journal.flush();
    throw new Error("Rolled back");
  });
  await expect(doomed(system)).rejects.toThrow("Rolled back");
  await allDelivered();
  expect(client.tickets).toEqual([]);
});

it("catches up on changes made before the browser subscribed", async () => {
  const { ticket, member } = await setUp();
  const since = Date.now() - 1;
  await aComment(ticket, system);
  await allDelivered();
  expect((await connect(member, since)).tickets).toEqual([ticket.id]);
});

it("catches up on a change that was made before the time asked for, but committed after it", async () => {
  const { ticket, member } = await setUp();
  let since;
  await mutation(async (tx) => {
    await updateTicket.within(tx, system, ticket.id, { title: "Slow" });
    await tx.journal.flush();
    const written = Date.now() + 1;
    await expect.poll(() => (since = Date.now()), LONG_WAIT).toBeGreaterThan(written);
  })(system);
  await allDelivered();
  expect((await connect(member, since)).tickets).toEqual([ticket.id]);
});

describe("the very millisecond that a browser asks for counts", () => {
  const TIME = Date.UTC(2020, 0, 1);
  const TICKET_ID = 999_999;

  /** Written directly, so that the time is exact and no NOTIFY reaches this node. */
  const insertEntries = (count) =>
    db()
      .insert(journalEntries)
      .values(
        Array.from({ length: count }, () => ({
          createdAt: new Date(TIME),
          batchId: crypto.randomUUID(),
          subjectType: "ticket",
          subjectId: TICKET_ID,
          subjectLabel: "Old",
          action: "update",
          via: "system",
        })),
      );

  it("for a change that was written in it", async () => {
    await insertEntries(1);
    expect(await changesSince(TIME)).toContainEqual({ ticketId: TICKET_ID });
    expect(await changesSince(TIME + 1)).not.toContainEqual({ ticketId: TICKET_ID });
  });

  it("for a change that was written earlier and committed in it", async () => {
    const { ticket, member } = await setUp();
    // Node's clock stands still a minute ahead, so the entry is older than its NOTIFY.
    const since = Date.now() + 60_000;
    const clock = vi.spyOn(Date, "now").mockReturnValue(since);
    onTestFinished(() => clock.mockRestore());
    await aComment(ticket, system);
    await allDelivered();
    expect((await connect(member, since)).tickets).toEqual([ticket.id]);
    expect((await connect(member, since + 1)).tickets).toEqual([]);
  });

  it("when deciding whether the browser has missed too many changes", async () => {
    await insertEntries(501);
    expect(await hasMissedTooMany(TIME)).toBe(true);
    expect(await hasMissedTooMany(TIME + 1)).toBe(false);
  });
});

it("reports that a browser is behind when it has missed more than 500 entries", async () => {
  const { member } = await setUp();
  const since = Date.now();
  expect((await connect(member, since)).behind).toBe(false);
  await importInto(
    await aProject(),
    `Title\n${Array.from({ length: 501 }, (_, n) => `Row ${n}`).join("\n")}`,
  );
  expect((await connect(member, since)).behind).toBe(true);
  expect((await connect(member, Date.now() + 1)).behind).toBe(false);
});

it("subscribes a stream only once it is read, because an unread stream is never cancelled", async () => {
  const { project, ticket, member } = await setUp();
  const stream = liveUpdateStream((await connect(member)).signInId, Date.now() + 60_000);
  await aComment(ticket, system);
  await allDelivered();

  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  onTestFinished(() => reader.cancel());
  expect((await reader.read()).value).toContain('"tickets":[]');
  const other = await aTicket(project);
  expect((await reader.read()).value).toContain(`"tickets":[${other.id}]`);
});

it("has one listening connection, and closes every stream after losing it, so that browsers catch up", async () => {
  const clients = [await connect(await aUser()), await connect(await aUser())];
  const cut = await db().execute(
    sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query ilike 'listen %'`,
  );
  expect(cut).toHaveLength(1);
  await expect.poll(() => clients.map(({ ended }) => ended), LONG_WAIT).toEqual([true, true]);
  await allDelivered();
});

it("sends a note to the team alone, and a comment that becomes one to those who saw it", async () => {
  const { ticket, ada, cleo } = await aClientsTicket();
  const comment = await aComment(ticket, ada);
  await allDelivered();
  const [team, client] = [await connect(ada), await connect(cleo)];

  await aNote(ticket, ada);
  await allDelivered();
  expect([team.tickets, client.tickets, client.projects]).toEqual([[ticket.id], [], []]);

  const since = Date.now();
  await updateComment(ada, comment.id, { internal: true });
  await allDelivered();
  expect(client.tickets).toEqual([ticket.id]);
  expect(await changesSince(since)).not.toContainEqual({
    ticketId: ticket.id,
    entryId: expect.any(Number),
  });
});

it("sends logged time to the team alone", async () => {
  const { ticket, ada, ben, cleo } = await aTimedTicket();
  await allDelivered();
  const clients = [await connect(ben), await connect(cleo)];
  await someTime(ticket, ada);
  await allDelivered();
  expect(clients.map(({ tickets }) => tickets)).toEqual([[ticket.id], []]);
});

it("refreshes a parent for those who see its child, when that is added, closed or deleted", async () => {
  const [shop, depot] = [await aProject({ name: "Shop" }), await aProject({ name: "Depot" })];
  const [parent, child] = [await aTicket(shop), await aTicket(depot)];
  const [insider, outsider] = [await aMember(shop), await aMember(shop)];
  await grant(insider, depot, "view");
  await allDelivered();
  const clients = [await connect(insider), await connect(outsider)];
  const refreshed = async (change: Promise<unknown>) => {
    await change;
    await allDelivered();
    return clients.map(({ tickets }) => tickets.splice(0).sort());
  };

  const both = [[parent.id, child.id], []];
  expect(await refreshed(setParent(system, child.id, { parentId: parent.id }))).toEqual(both);
  const closed = { stateId: await stateId("Closed") };
  expect(await refreshed(updateTicket(system, child.id, closed))).toEqual(both);
  const urgent = { priority: "urgent" };
  expect(await refreshed(updateTicket(system, child.id, urgent))).toEqual([[child.id], []]);
  expect(await refreshed(deleteTicket(system, child.id))).toEqual([[parent.id], []]);
  expect(clients[1].projects).toEqual([]);
});
