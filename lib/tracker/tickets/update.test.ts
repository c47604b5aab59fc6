import { describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import {
  changesIn,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
  missing,
  refusalOf,
} from "@/test/expectations";
import {
  TICKET,
  aTicketAndMember,
  aUser,
  grant,
  revokeAll,
  stateId,
  storedTicket,
} from "@/test/factories";
import { deleteTicket } from "./delete";
import { ticketJournal } from "./journal";
import { getTicket } from "./queries";
import { updateTicket } from "./update";

describe("rights", () => {
  it("is not found for an outsider", async () => {
    const [{ ticket }, outsider] = [await aTicketAndMember(), await aUser()];
    await expectRefusal(() => updateTicket(outsider, ticket.id, { title: "" }), missing("ticket"));
    await expectRefusal(() => deleteTicket(outsider, ticket.id), missing("ticket"));
  });

  it.each([
    { title: "Mine" },
    { description: "Quite another text" },
    { priority: "low" },
    { dueOn: "2026-01-05" },
  ])("needs `edit tickets` for %o", async (changes) => {
    const { project, ticket, user } = await aTicketAndMember("change states", "create tickets");
    await expectDenial(
      () => updateTicket(user, ticket.id, changes),
      "You cannot edit tickets on this project.",
      () => grant(user, project, "edit tickets"),
    );
  });

  it("needs `change states` for the state, and that alone", async () => {
    const { project, ticket, user } = await aTicketAndMember();
    const changes = { stateId: await stateId("Open") };
    await expectDenial(
      () => updateTicket(user, ticket.id, changes),
      "You cannot change states on this project.",
      () => grant(user, project, "change states"),
    );
  });

  it("needs `change states` for a state sent with an edit, and never changes the author", async () => {
    const { project, ticket, user } = await aTicketAndMember("edit tickets");
    const changes = {
      title: "Mine",
      stateId: await stateId("Closed"),
      authorId: user.id,
      userId: user.id,
    };
    await expectDenial(
      () => updateTicket(user, ticket.id, changes),
      "You cannot change states on this project.",
      () => grant(user, project, "change states"),
    );
    expect(await storedTicket(ticket)).toMatchObject({ title: "Mine", authorId: ticket.authorId });
  });

  it("needs `delete tickets` to delete, and keeps the row", async () => {
    const { project, ticket, user } = await aTicketAndMember("edit tickets");
    await expectDenial(
      () => deleteTicket(user, ticket.id),
      "You cannot delete tickets from this project.",
      () => grant(user, project, "delete tickets"),
    );
    await expectRefusal(() => getTicket(user, ticket.id), missing("ticket"));
    expect(await storedTicket(ticket)).toMatchObject({
      title: TICKET.title,
      deletedAt: expect.any(Date),
    });
  });
});

describe("history", () => {
  it("has one entry with a line for each changed field", async () => {
    const { ticket, user } = await aTicketAndMember("edit tickets", "change states");
    const changes = {
      ...TICKET,
      title: "Shinier",
      assigneeId: user.id,
      stateId: await stateId("Open"),
    };
    await expectJournalized(() => updateTicket(user, ticket.id, changes), ticketJournal, {
      title: [TICKET.title, "Shinier"],
      state: ["New", "Open"],
      assignee: [null, user.name],
    });
    expect(await entriesOf(() => updateTicket(user, ticket.id, changes))).toEqual([]);
    expect((await storedTicket(ticket)).version).toBe(2);
  });

  it("records the right old value for each of many concurrent edits", async () => {
    const { ticket } = await aTicketAndMember();
    const entries = await entriesOf(() =>
      Promise.all(
        Array.from({ length: 12 }, (_, n) =>
          updateTicket(system, ticket.id, { title: `Title ${n}` }),
        ),
      ),
    );
    const titles = entries.map((entry) => changesIn(entry).title);
    expect(titles).toHaveLength(12);
    expect(titles.map(([old]) => old)).toEqual([
      TICKET.title,
      ...titles.slice(0, -1).map(([, next]) => next),
    ]);
    expect(titles.at(-1)[1]).toBe((await storedTicket(ticket)).title);
  });
});

describe("concurrent edits", () => {
  it("is a conflict when both changed one field", async () => {
    const { ticket } = await aTicketAndMember();
    await updateTicket(system, ticket.id, {
      ...TICKET,
      description: "The first tab's text",
      base: TICKET,
    });
    const conflict = await refusalOf(() =>
      updateTicket(system, ticket.id, {
        ...TICKET,
        description: "The second tab's text",
        base: TICKET,
      }),
    );
    expect(conflict).toMatchObject({
      message: "Someone else changed this ticket while you were editing it.",
      theirs: { description: "The first tab's text" },
    });
  });

  it("keeps both when they changed different fields", async () => {
    const { ticket } = await aTicketAndMember();
    await updateTicket(system, ticket.id, { ...TICKET, title: "First", base: TICKET });
    await updateTicket(system, ticket.id, {
      ...TICKET,
      description: "The second tab's text",
      base: TICKET,
    });
    expect(await storedTicket(ticket)).toMatchObject({
      title: "First",
      description: "The second tab's text",
    });
  });
});

it("is not blocked by a description or an assignee that would no longer be accepted", async () => {
  const { project, ticket, user } = await aTicketAndMember();
  await updateTicket(system, ticket.id, { assigneeId: user.id });
  await updateProject(system, project.id, { minDescription: 500 });
  await revokeAll(user);

  await updateTicket(system, ticket.id, {
    ...TICKET,
    title: "Still editable",
    assigneeId: user.id,
  });
  expect((await storedTicket(ticket)).title).toBe("Still editable");
  await expectInvalid(
    () => updateTicket(system, ticket.id, { description: "Changed, and short" }),
    {
      description: "is too short (minimum is 500 characters)",
    },
  );
});
