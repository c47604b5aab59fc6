import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { updateUser } from "@/lib/accounts/users/update";
import { system } from "@/lib/core/permissions";
import { createGrant } from "@/lib/tracker/grants/create";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeProject } from "@/lib/tracker/trash/purge";
import { watchTicket } from "@/lib/tracker/watchers/watch";
import { entryOf } from "@/test/expectations";
import { aProject, aTicket, aTicketAndMember, aUser } from "@/test/factories";
import { snapshot } from "@/test/snapshot";
import { getEntry } from "./entries";

/** An entry's label as it is stored, and as it is shown. */
async function labelsOf({ id }) {
  const [row] = await db().select().from(journalEntries).where(eq(journalEntries.id, id));
  return [row.subjectLabel, (await getEntry(system, id)).subject.label];
}

it("stores the parts of a grant's label, under the names of that time", async () => {
  const { id: userId } = await aUser({ name: "Ada" });
  const grant = { userId, action: "view", thingType: "project", thingId: null };
  const entry = await entryOf(() => createGrant(system, grant), "grant");
  await updateUser(system, userId, { name: "Renamed" });
  expect(await labelsOf(entry)).toEqual([
    '{"action":"view","thing":null,"holder":"Ada"}',
    "view on all projects for Ada",
  ]);
});

it("stores only the number of a watched ticket", async () => {
  const { ticket, user } = await aTicketAndMember();
  const watch = () => watchTicket(user, ticket.id, { watching: true });
  expect(await labelsOf(await entryOf(watch, "ticket_watch"))).toEqual([
    `{"ticketId":${ticket.id}}`,
    `Ticket #${ticket.id}`,
  ]);
});

it("stores no label for a purged project, and shows its number", async () => {
  const [from, to] = [await aProject(), await aProject()];
  const ticket = await aTicket(from);
  const move = await entryOf(() => updateTicket(system, ticket.id, { projectId: to.id }));
  await deleteProject(system, from.id);
  const purge = await entryOf(() => purgeProject(system, from.id), "project");

  const shown = `Project #${from.id}`;
  expect(await labelsOf(purge)).toEqual(["", shown]);
  expect((await getEntry(system, move.id)).lines).toMatchObject([{ oldLabel: shown }]);
  expect((await snapshot(db())).journal_lines).not.toContain(shown);
});

it.each([
  ["grant", "view on all projects for Ada"],
  ["ticket_watch", "Ticket #4"],
  ["sign_in", "Sign in #4"],
  ["ticket", '{"ticketId":4}'],
])("shows the finished label of a %s as it was stored", async (subjectType, subjectLabel) => {
  const [entry] = await db()
    .insert(journalEntries)
    .values({
      batchId: crypto.randomUUID(),
      subjectType,
      subjectId: 9,
      subjectLabel,
      action: "create",
      via: "web",
    })
    .returning();
  expect(await labelsOf(entry)).toEqual([subjectLabel, subjectLabel]);
});
