import { expect, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { signIns } from "@/db/schema";
import { subscribe } from "@/lib/channels/live/hub";
import { aMember, aProject, aTicket, anAdmin } from "@/test/factories";

// Only live.test.ts can use these. Files share their modules, so the hub would go on listening to the
// database of the first file that subscribed.

export const LONG_WAIT = { timeout: 10_000 };

/** Subscribes as this user, and collects what is sent. By default there is nothing to catch up on. */
export async function connect(user, since = Date.now() + 60_000) {
  const [signIn] = await db()
    .insert(signIns)
    .values({
      userId: user.id,
      keyHash: crypto.randomUUID(),
      method: "password",
      expiresAt: new Date("2900-01-01"),
    })
    .returning();
  const client = {
    signInId: signIn.id,
    tickets: [],
    projects: [],
    ended: false,
    behind: false,
    discussions: [],
  };
  const send = ({ tickets, projects, behind, discussions }) => [
    discussions && client.discussions.push(discussions),
    (client.behind ||= Boolean(behind)),
    client.tickets.push(...tickets),
    client.projects.push(...projects),
  ];
  onTestFinished(
    await subscribe({ signInId: signIn.id, send, end: () => (client.ended = true) }, since),
  );
  return client;
}

/** Changes are delivered in order, so once one more has arrived, all earlier ones have too. */
export async function allDelivered() {
  const admin = await connect(await anAdmin());
  const { id } = await aTicket(await aProject());
  await expect.poll(() => admin.tickets, LONG_WAIT).toContain(id);
}

export async function setUp(values = {}) {
  const project = await aProject();
  const ticket = await aTicket(project, values);
  await allDelivered();
  return { project, ticket, member: await aMember(project) };
}
