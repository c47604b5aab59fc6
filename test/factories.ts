import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { fields, grants, groupMembers, groups, states, tickets, users } from "@/db/schema";
import { type Action, type Actor, system } from "@/lib/core/permissions";
import { humanize } from "@/lib/platform/text/humanize";
import { foldName } from "@/lib/platform/text/names";
import { createComment } from "@/lib/tracker/comments/create";
import { createField } from "@/lib/tracker/custom-fields/create";
import { optionsOf } from "@/lib/tracker/custom-fields/records";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { createMilestone } from "@/lib/tracker/milestones/create";
import { createProject } from "@/lib/tracker/projects/create";
import { createTicket } from "@/lib/tracker/tickets/create";
import { createType } from "@/lib/tracker/types/create";

export type TestUser = Actor & { id: number; name: string; email: string };

export const DEVICE = { address: "192.0.2.1", userAgent: "Test" };

/** Inserts a user directly, to avoid the cost of hashing a password. */
export async function aUser(values: Partial<typeof users.$inferInsert> = {}): Promise<TestUser> {
  const unique = randomUUID().slice(0, 8);
  const name = values.name ?? `User ${unique}`;
  const [user] = await db()
    .insert(users)
    .values({
      name,
      nameKey: foldName(name),
      email: `${unique}@example.com`,
      confirmed: true,
      verified: true,
      ...values,
    })
    .returning();
  return { id: user.id, name: user.name, email: user.email, admin: user.admin, via: "web" };
}

export const anAdmin = (values = {}) => aUser({ admin: true, ...values });

export async function aGroup(...members: TestUser[]) {
  const [group] = await db()
    .insert(groups)
    .values({ name: `Group ${randomUUID().slice(0, 8)}` })
    .returning();
  for (const { id } of members)
    await db().insert(groupMembers).values({ groupId: group.id, userId: id });
  return group;
}

export const aProject = (values = {}) => createProject(system, { name: "Website", ...values });

export async function grant(
  user: { id: number },
  project: { id: number | null },
  ...actions: Action[]
) {
  await db()
    .insert(grants)
    .values(
      actions.map((action) => ({
        userId: user.id,
        action,
        thingType: "project" as const,
        thingId: project.id,
      })),
    )
    .onConflictDoNothing();
}

export async function revokeAll(user: { id: number }) {
  await db().delete(grants).where(eq(grants.userId, user.id));
}

/** A user who can view the project, and do `actions` there. */
export async function aMember(project: { id: number }, ...actions: Action[]) {
  const user = await aUser();
  await grant(user, project, "view", ...actions);
  return user;
}

/** A type of this project or, with null, of every project. */
export const aType = (project: { id: number } | null, values = {}) =>
  createType(system, project?.id ?? null, { name: "Bug", ...values });

export const aMilestone = (project: { id: number }, values = {}) =>
  createMilestone(system, project.id, { name: "1.0", ...values });

/** A custom field. By default it is named after its `key`, and is a select if it has `options`. */
export async function aField(project: { id: number } | null, values: Record<string, unknown> = {}) {
  const { id } = await createField(system, project?.id ?? null, {
    name: humanize(String(values.key ?? "severity")),
    kind: values.options ? "select" : "text",
    ...values,
  });
  const [field] = await db().select().from(fields).where(eq(fields.id, id));
  return { ...field, options: await optionsOf(db(), id) };
}

export const TICKET = { title: "Make it shiny", description: "Gradients! Starbursts! Oh my!" };

export async function aTicket(project: { id: number }, values = {}, author: Actor = system) {
  return storedTicket(await createTicket(author, project.id, { ...TICKET, ...values }));
}

export const aComment = (ticket: { id: number }, author: Actor, text = "I agree.") =>
  createComment(author, ticket.id, { text });

export async function storedTicket({ id }: { id: number }) {
  const [ticket] = await db().select().from(tickets).where(eq(tickets.id, id));
  return ticket;
}

export async function stateId(name: string) {
  const [state] = await db().select().from(states).where(eq(states.name, name));
  return state.id;
}

/** A project with one ticket, and someone who can view it and do `actions` there. */
export async function aTicketAndMember(...actions: Action[]) {
  const project = await aProject();
  return { project, ticket: await aTicket(project), user: await aMember(project, ...actions) };
}

/** Lets someone see this one ticket, and nothing of its project. */
export const shareWith = (user: { id: number }, ticket: { id: number }) =>
  setAccess(
    system,
    { thingType: "ticket", thingId: ticket.id },
    { userId: user.id },
    { actions: ["view"] },
  );
