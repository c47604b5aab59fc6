import { randomUUID } from "node:crypto";
import { db } from "@/db/client";
import { signIns, states } from "@/db/schema";
import { serveApi } from "@/lib/channels/api/serve";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { type Action, PRESETS } from "@/lib/core/permissions";
import { watchProject, watchTicket } from "@/lib/tracker/watchers/watch";
import { aToken } from "@/test/api";
import { aProject, aTicket, aUser, grant, shareWith } from "@/test/factories";

export type World = Awaited<ReturnType<typeof aWorld>>;
export type Person = Awaited<ReturnType<typeof aPerson>>;

/** Two projects with a team, four kinds of client and a webhook. It has nothing internal yet. */
export async function aWorld(withInternal: boolean, webhookUrl: string) {
  const projects = [
    await aProject({ name: "Shop", minDescription: 0 }),
    await aProject({ name: "Depot", minDescription: 0 }),
  ];
  const join = async (name: string, actions: Action[], values = {}) => {
    const person = await aPerson(name, values);
    for (const project of actions.length > 0 ? projects : [])
      await grant(person, project, ...actions);
    return person;
  };
  // The team's mail is not compared, and rendering it would take most of the time.
  const unmailed = { mailPreference: "nothing" };
  const [root, lead, agent, expert] = [
    await join("Root", [], { admin: true, ...unmailed }),
    await join("Lena", PRESETS.Admin, unmailed),
    await join("Arno", PRESETS.Member, unmailed),
    // Takes part in nothing public, so that any trace of her is a leak.
    await join("Edith", PRESETS.Member, unmailed),
  ];
  const allButInternal = PRESETS.Member.filter((action) => action !== "view internal");
  const clients = {
    viewer: await join("Vera", PRESETS.Viewer),
    reporter: await join("Rita", PRESETS.Reporter),
    guest: await join("Gus", []),
    contractor: await join("Conor", [...allButInternal, "delete tickets"], {
      mailPreference: "personal",
    }),
  };

  const tickets: number[] = [];
  for (const title of ["Printer jams", "Printer is slow", "Login fails"])
    tickets.push((await aTicket(projects[0], { title }, clients.reporter)).id);
  await shareWith(clients.guest, { id: tickets[0] });
  await watchTicket(clients.guest, tickets[0], { watching: true });
  await watchTicket(clients.viewer, tickets[1], { watching: true });
  await watchProject(clients.contractor, projects[0].id, { watching: true });
  await createWebhook(lead, projects[0].id, { url: webhookUrl, confidential: true });

  return {
    withInternal,
    ...{ root, lead, agent, expert, clients, tickets },
    projects: projects.map(({ id }) => id),
    states: (await db().select().from(states).orderBy(states.id)).map(({ id }) => id),
    /** The notes that later steps may change. */
    notes: [] as number[],
    /** See `addPlanning`. Its `tickets` are public ones that later steps leave alone. */
    planning: { attic: 0, vault: 0, milestones: [] as number[], tickets: [] as number[] },
  };
}

async function aPerson(name: string, values: object) {
  const user = await aUser({ name, email: `${name.toLowerCase()}@example.com`, ...values });
  const authorization = `Bearer ${await aToken(user)}`;
  const [signIn] = await db()
    .insert(signIns)
    .values({
      userId: user.id,
      keyHash: randomUUID(),
      method: "password",
      expiresAt: new Date("2900-01-01"),
    })
    .returning();
  const call = (method: string, path: string, body?: object) =>
    serveApi(
      new Request(new URL(path, "http://localhost/api/v2/"), {
        method,
        body: JSON.stringify(body),
        headers: { authorization },
      }),
    );
  /** Calls the API, and fails unless the call succeeds. */
  const api = async (...request: Parameters<typeof call>) => {
    const response = await call(...request);
    const text = await response.text();
    if (!response.ok) throw new Error(`${request[0]} ${request[1]}: ${response.status} ${text}`);
    return text ? JSON.parse(text) : undefined;
  };
  return { ...user, signInId: signIn.id, call, api };
}
