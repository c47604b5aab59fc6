import { eq, sql } from "drizzle-orm";
import { expect, it, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { signIns } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  anAdmin,
  revokeAll,
  shareWith,
} from "@/test/factories";
import { importInto } from "@/test/imports";
import { subscribe } from "./hub";
import { newsStream } from "./stream";

const PATIENTLY = { timeout: 10_000 };

async function listener(user, since = Date.now() + 60_000) {
  const [signIn] = await db()
    .insert(signIns)
    .values({
      userId: user.id,
      keyHash: crypto.randomUUID(),
      method: "password",
      expiresAt: new Date("2900-01-01"),
    })
    .returning();
  const line = { signInId: signIn.id, tickets: [], projects: [], ended: false, behind: false };
  const hear = ({ tickets, projects, behind }) => [
    (line.behind ||= Boolean(behind)),
    line.tickets.push(...tickets),
    line.projects.push(...projects),
  ];
  onTestFinished(
    await subscribe({ signInId: signIn.id, hear, end: () => (line.ended = true) }, since),
  );
  return line;
}

/** News comes in order: once one more change has been heard of, all earlier ones were told. */
async function settled() {
  const admin = await listener(await anAdmin());
  const { id } = await aTicket(await aProject());
  await expect.poll(() => admin.tickets, PATIENTLY).toContain(id);
}

async function setUp(values = {}) {
  const project = await aProject();
  const ticket = await aTicket(project, values);
  await settled();
  return { project, ticket, member: await aMember(project) };
}

it("tells those who can see a ticket, and nobody else", async () => {
  const { project, ticket, member } = await setUp({ confidential: true });
  const guest = await aUser();
  await shareWith(guest, ticket);
  const lines = await Promise.all(
    [await aMember(project, "manage"), guest, member, await aUser()].map((user) => listener(user)),
  );

  await aComment(ticket, system);
  await settled();
  expect(lines.map(({ tickets }) => tickets)).toEqual([[ticket.id], [ticket.id], [], []]);
  await deleteTicket(system, ticket.id);
  await settled();
  expect(lines.map(({ projects }) => projects.length)).toEqual([2, 1, 0, 0]);
});

it.each([
  ["deleted", (ticket) => deleteTicket(system, ticket.id)],
  ["made confidential", (ticket) => updateTicket(system, ticket.id, { confidential: true })],
  [
    "moved",
    async (ticket) => updateTicket(system, ticket.id, { projectId: (await aProject()).id }),
  ],
])("says only that the list has changed when a ticket is %s", async (_, remove) => {
  const { project, ticket, member } = await setUp();
  const line = await listener(member);
  await remove(ticket);
  await settled();
  expect(line).toMatchObject({ tickets: [], projects: [project.id] });
});

it("falls silent when access ends, and hangs up when the sign-in does", async () => {
  const { project, ticket, member } = await setUp();
  const [revoked, signedOut] = [await listener(member), await listener(await aMember(project))];
  await revokeAll(member);
  await db().delete(signIns).where(eq(signIns.id, signedOut.signInId));

  await aComment(ticket, system);
  await settled();
  expect([revoked, signedOut]).toMatchObject([
    { projects: [], ended: false },
    { projects: [], ended: true },
  ]);
});

it("says nothing of a change that was rolled back", async () => {
  const { ticket, member } = await setUp();
  const line = await listener(member);
  const doomed = mutation(async (tx) => {
    await updateTicket.within(tx, system, ticket.id, { title: "Never" });
    await tx.journal.flush();
    throw new Error("Rolled back");
  });
  await expect(doomed(system)).rejects.toThrow("Rolled back");
  await settled();
  expect(line.tickets).toEqual([]);
});

it("catches up on what happened before it listened", async () => {
  const { ticket, member } = await setUp();
  const since = Date.now() - 1;
  await aComment(ticket, system);
  await settled();
  expect((await listener(member, since)).tickets).toEqual([ticket.id]);
});

it("catches up on a change that was made before the time asked for, but committed after it", async () => {
  const { ticket, member } = await setUp();
  let since;
  await mutation(async (tx) => {
    await updateTicket.within(tx, system, ticket.id, { title: "Slow" });
    await tx.journal.flush();
    const written = Date.now() + 1;
    await expect.poll(() => (since = Date.now())).toBeGreaterThan(written);
  })(system);
  await settled();
  expect((await listener(member, since)).tickets).toEqual([ticket.id]);
});

it("says that a browser is behind when more has happened than it can be told", async () => {
  const { member } = await setUp();
  const since = Date.now();
  expect((await listener(member, since)).behind).toBe(false);
  await importInto(
    await aProject(),
    `Title\n${Array.from({ length: 501 }, (_, n) => `Row ${n}`).join("\n")}`,
  );
  expect((await listener(member, since)).behind).toBe(true);
  expect((await listener(member, Date.now() + 1)).behind).toBe(false);
});

it("does not listen for a stream until it is read, since one that never is would not be cancelled", async () => {
  const { project, ticket, member } = await setUp();
  const stream = newsStream((await listener(member)).signInId, Date.now() + 60_000);
  await aComment(ticket, system);
  await settled();

  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  onTestFinished(() => reader.cancel());
  expect((await reader.read()).value).toContain('"tickets":[]');
  const other = await aTicket(project);
  expect((await reader.read()).value).toContain(`"tickets":[${other.id}]`);
});

it("has one listening connection, and hangs up after losing it, so that browsers catch up", async () => {
  const lines = [await listener(await aUser()), await listener(await aUser())];
  const cut = await db().execute(
    sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query ilike 'listen %'`,
  );
  expect(cut).toHaveLength(1);
  await expect.poll(() => lines.map(({ ended }) => ended), PATIENTLY).toEqual([true, true]);
  await settled();
});
