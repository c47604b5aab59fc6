import { and, eq } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { grants, groupMembers, projects, tickets, users } from "@/db/schema";
import { aGroup, aProject, aTicket, aUser, anAdmin } from "@/test/factories";
import { ACTIONS, eachUser, projectVisibleTo, rightsOn, ticketVisibleTo, visitor } from ".";

let people, groups, allProjects, allTickets;

beforeAll(async () => {
  people = [await aUser(), await aUser(), await aUser()];
  groups = [await aGroup(), await aGroup()];
  allProjects = [await aProject(), await aProject()];
  // Tickets 1 and 2 have the ids of the projects, so a grant read with the wrong type would show.
  allTickets = await Promise.all([0, 1, 2, 3].map(() => aTicket(allProjects[0])));
  people.push(await anAdmin());
});

const upTo = (count) => fc.nat(count - 1);
const world = fc.record({
  memberships: fc.uniqueArray(upTo(6)),
  tickets: fc.array(
    fc.record({
      project: upTo(2),
      confidential: fc.boolean(),
      author: fc.option(upTo(3)),
      assignee: fc.option(upTo(3)),
    }),
    { minLength: 4, maxLength: 4 },
  ),
  grants: fc.array(
    fc.record({
      holder: upTo(5),
      action: fc.oneof(fc.constantFrom("view", "view confidential"), fc.constantFrom(...ACTIONS)),
      thing: upTo(7),
      expiresAt: fc.constantFrom(null, null, new Date("2001-01-01"), new Date("2999-01-01")),
    }),
    { maxLength: 16, size: "max" },
  ),
});

async function build({ memberships, ...made }) {
  await db().delete(grants);
  await db().delete(groupMembers);
  for (const n of memberships) {
    await db()
      .insert(groupMembers)
      .values({ groupId: groups[n % 2].id, userId: people[n % 3].id });
  }
  for (const { holder, thing, ...rest } of made.grants) {
    await db()
      .insert(grants)
      .values({
        ...rest,
        ...(holder < 3 ? { userId: people[holder].id } : { groupId: groups[holder - 3].id }),
        ...(thing < 3
          ? { thingType: "project", thingId: allProjects[thing]?.id ?? null }
          : { thingType: "ticket", thingId: allTickets[thing - 3].id }),
      })
      .onConflictDoNothing();
  }
  const saved = made.tickets.map(({ project, confidential, author, assignee }, n) =>
    db()
      .update(tickets)
      .set({
        projectId: allProjects[project].id,
        confidential,
        authorId: people[author]?.id ?? null,
        assigneeId: people[assignee]?.id ?? null,
      })
      .where(eq(tickets.id, allTickets[n].id))
      .returning(),
  );
  return (await Promise.all(saved)).flat();
}

const idsOf = async (table, condition) =>
  (await db().select({ id: table.id }).from(table).where(condition)).map(({ id }) => id);

it("gives the same answer as the single check, in SQL for one viewer and for each user", async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(world, fc.constantFrom(...ACTIONS), async (made, action) => {
      const stored = await build(made);
      const pairs = await db()
        .select({ user: users.id, ticket: tickets.id })
        .from(users)
        .innerJoin(tickets, and(ticketVisibleTo(eachUser)));

      for (const actor of [...people, visitor]) {
        const [visible, allowed] = await Promise.all([
          idsOf(tickets, ticketVisibleTo(actor)),
          idsOf(projects, projectVisibleTo(actor, action)),
        ]);
        for (const ticket of stored) {
          const sees = (await rightsOn(db(), actor, ticket)).has("view");
          expect(visible.includes(ticket.id)).toBe(sees);
          expect(pairs.some((pair) => pair.user === actor.id && pair.ticket === ticket.id)).toBe(
            sees,
          );
          if (!actor.admin) outcomes.add(`${ticket.confidential} ${sees}`);
        }
        for (const project of allProjects) {
          expect(allowed.includes(project.id)).toBe(
            (await rightsOn(db(), actor, project)).has(action),
          );
        }
      }
    }),
    { seed: 20_260_105, numRuns: 60 },
  );
  // The worlds showed and hid both plain and confidential tickets.
  expect(outcomes.size).toBe(4);
});
