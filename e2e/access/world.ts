import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { createState } from "@/lib/tracker/states/create";
import { aComment, aGroup, aMember, aProject, aTicket, aUser, anAdmin } from "@/test/factories";
import { cookieFor } from "../support/fixtures";

/** Every text of the project contains this word, so a response to an outsider must not. */
export const SECRET = "Clandestine";

export const unique = () => randomUUID().slice(0, 8);

export type World = Awaited<ReturnType<typeof buildWorld>>;

export async function buildWorld() {
  const project = await aProject({ name: `${SECRET} project`, description: SECRET });
  const admin = await anAdmin();
  const people = {
    admin,
    // An admin who is archived below, after signing in.
    archived: await anAdmin(),
    outsider: await aUser(),
    otherAdmin: await aMember(await aProject(), "manage"),
    viewer: await aMember(project),
  };
  const headers: Record<string, Record<string, string>> = { visitor: {} };
  for (const [name, user] of Object.entries(people)) {
    const cookie = await cookieFor(user);
    headers[name] = { cookie: `${cookie.name}=${cookie.value}` };
  }
  await db().update(users).set({ archivedAt: new Date() }).where(eq(users.id, people.archived.id));

  const newTicket = () =>
    aTicket(project, { title: `${SECRET} ticket`, description: `${SECRET} description` }, admin);
  const ticket = await newTicket();
  const newComment = () => aComment(ticket, admin, `${SECRET} comment`);
  const member = await aUser({ name: `${SECRET} person` });

  return {
    ...people,
    headers,
    project,
    ticket,
    member,
    comment: await newComment(),
    group: await aGroup(member),
    ticketPath: `/projects/${project.id}/tickets/${ticket.id}`,
    newTicket,
    newComment,
    newState: () => createState(system, { name: unique(), color: "#123456" }),
  };
}
