import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { listComments } from "@/lib/tracker/comments/queries";
import { updateComment } from "@/lib/tracker/comments/update";
import { updateProject } from "@/lib/tracker/projects/update";
import { createState } from "@/lib/tracker/states/create";
import { deleteState } from "@/lib/tracker/states/delete";
import { updateTag } from "@/lib/tracker/tags/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import {
  entryOf,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
  missing,
} from "@/test/expectations";
import {
  TICKET,
  aComment,
  aMember,
  aProject,
  aTicketAndMember,
  aUser,
  grant,
  revokeAll,
  stateId,
  storedTicket,
} from "@/test/factories";
import { revertEntry } from "./revert";

async function setUp(...actions) {
  const { project, ticket, user } = await aTicketAndMember(...actions);
  const edit = (changes) => entryOf(() => updateTicket(system, ticket.id, changes));
  return { project, ticket, edit, user };
}

const texts = async (ticket) => (await listComments(system, ticket.id)).map(({ text }) => text);

describe("a ticket's entry", () => {
  it("is reverted by a new entry, which leaves later changes to other fields alone", async () => {
    const { ticket, edit, user } = await setUp("edit tickets", "change states");
    const entry = await edit({
      title: "Vandalised",
      assigneeId: user.id,
      dueOn: "2026-01-05",
      stateId: await stateId("Closed"),
    });
    await edit({ priority: "high" });

    const opposite = await expectJournalized(() => revertEntry(user, entry.id), ticketJournal, {
      title: ["Vandalised", TICKET.title],
      dueOn: ["2026-01-05", null],
      state: ["Closed", "New"],
      assignee: [user.name, null],
    });
    expect(opposite.actor.id).toBe(user.id);
    expect((await storedTicket(ticket)).priority).toBe("high");
  });

  it("needs the rights that the change itself needs", async () => {
    const { project, edit, user } = await setUp();
    const entry = await edit({ title: "New", stateId: await stateId("Closed") });
    const outsider = await aUser();
    for (const id of [entry.id, 1e15, "x"])
      await expectRefusal(() => revertEntry(outsider, id), missing("entry"));

    await expectRefusal(
      () => revertEntry(user, entry.id),
      "You cannot edit tickets on this project.",
    );
    await grant(user, project, "edit tickets");
    await expectDenial(
      () => revertEntry(user, entry.id),
      "You cannot change states on this project.",
      () => grant(user, project, "change states"),
    );
  });

  it("is refused entirely when one of its fields has changed since", async () => {
    const { edit } = await setUp();
    const entry = await edit({ title: "Second", dueOn: "2026-01-05" });
    await edit({ dueOn: "2026-02-01" });
    await expectRefusal(
      () => revertEntry(system, entry.id),
      "Due date has changed since, so this cannot be reverted.",
    );
  });

  it("is reverted once when two people try at once", async () => {
    const entry = await (await setUp()).edit({ title: "Second" });
    const results = await Promise.allSettled([
      revertEntry(system, entry.id),
      revertEntry(system, entry.id),
    ]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  it("is not reverted into a deleted state or a hidden project", async () => {
    const { edit } = await setUp();
    const gone = await createState(system, { name: "Gone", color: "#123" });
    await edit({ stateId: gone.id });
    const left = await edit({ stateId: await stateId("Open") });
    await deleteState(system, gone.id, {});
    await expectInvalid(() => revertEntry(system, left.id), { stateId: "does not exist" });

    const elsewhere = await aProject();
    const moved = await edit({ projectId: elsewhere.id });
    const user = await aMember(elsewhere, "manage");
    await expectRefusal(() => revertEntry(user, moved.id), missing("project"));
  });

  it("puts tags back, under today's names, and keeps tags that were added later", async () => {
    const { project, ticket, edit, user } = await setUp("edit tickets");
    await edit({ tags: ["ui", "old"] });
    const old = (await getTicket(system, ticket.id)).tags.find(({ name }) => name === "old");
    const entry = await edit({ tags: ["ui", "new"] });
    await edit({ tags: ["ui", "new", "later"] });
    await updateTag(system, old.id, { name: "ancient" });

    await expectDenial(
      () => revertEntry(user, entry.id),
      "You cannot tag tickets on this project.",
      () => grant(user, project, "tag"),
    );
    expect((await getTicket(system, ticket.id)).tags.map(({ name }) => name).sort()).toEqual([
      "ancient",
      "later",
      "ui",
    ]);
    await expectRefusal(
      () => revertEntry(user, entry.id),
      "Tag has changed since, so this cannot be reverted.",
    );
  });

  it("moves a tagged ticket back, without needing `tag`", async () => {
    const { project, ticket, edit, user } = await setUp("create tickets");
    const elsewhere = await aProject();
    await grant(user, elsewhere, "view", "edit tickets");
    await edit({ tags: ["ui"] });
    await revertEntry(user, (await edit({ projectId: elsewhere.id })).id);
    expect(await getTicket(user, ticket.id)).toMatchObject({
      projectId: project.id,
      tags: [{ name: "ui" }],
    });
  });

  it("matches a tag from before a move by the name that it had then", async () => {
    const { ticket, edit } = await setUp();
    const addition = await edit({ tags: ["old"] });
    await edit({ tags: ["old", "ui"] });
    const { tags } = await getTicket(system, ticket.id);
    const removal = await edit({ tags: ["old"] });
    await edit({ projectId: (await aProject()).id });
    for (const { id, name } of tags) await updateTag(system, id, { name: `Hidden ${name}` });

    for (const entry of [removal, addition]) await revertEntry(system, entry.id);
    expect((await getTicket(system, ticket.id)).tags).toMatchObject([{ name: "ui" }]);
  });

  it("moves a ticket back without an assignee who has lost access", async () => {
    const { project, ticket, edit, user } = await setUp();
    await edit({ assigneeId: user.id });
    await revokeAll(user);
    await revertEntry(system, (await edit({ projectId: (await aProject()).id })).id);
    expect(await storedTicket(ticket)).toMatchObject({ projectId: project.id, assigneeId: null });
  });

  it("puts back an imported assignee for those who may edit, and can be reverted in turn", async () => {
    const { project, ticket, edit, user } = await setUp("change states");
    await db().update(tickets).set({ assigneeName: "Иван" }).where(eq(tickets.id, ticket.id));
    const entry = await edit({ assigneeId: null, stateId: await stateId("Closed") });
    await expectRefusal(
      () => revertEntry(user, entry.id),
      "You cannot edit tickets on this project.",
    );

    await grant(user, project, "edit tickets");
    const revert = await entryOf(() => revertEntry(user, entry.id));
    expect((await storedTicket(ticket)).assigneeName).toBe("Иван");
    await revertEntry(user, revert.id);
    expect((await storedTicket(ticket)).assigneeName).toBeNull();
  });

  it("undoes a deletion, once", async () => {
    const { ticket, user } = await setUp("delete tickets");
    const entry = await entryOf(() => deleteTicket(user, ticket.id));
    expect((await entryOf(() => revertEntry(user, entry.id))).action).toBe("restore");
    await expectRefusal(
      () => revertEntry(user, entry.id),
      "The ticket has been restored since, so this cannot be reverted.",
    );
  });

  it("keeps a comment when the change made along with it is reverted", async () => {
    const { ticket } = await setUp();
    const input = { text: "Done.", stateId: await stateId("Closed") };
    const entry = await entryOf(() => createComment(system, ticket.id, input));
    await expectJournalized(() => revertEntry(system, entry.id), ticketJournal, {
      state: ["Closed", "New"],
    });
    expect(await texts(ticket)).toEqual(["Done."]);
  });
});

describe.each(["comment", "ticket"])("a comment's change, through the %s's entry", (type) => {
  it("is reverted by its author only, unless edited since", async () => {
    const { project, ticket, user } = await setUp();
    const { id } = await aComment(ticket, user, "One");
    const first = await entryOf(() => updateComment(user, id, { text: "Two" }), type);
    const second = await entryOf(() => updateComment(user, id, { text: "Three" }), type);
    await expectRefusal(
      () => revertEntry(user, first.id),
      "Text has changed since, so this cannot be reverted.",
    );

    let actor = await aMember(project, "edit tickets");
    await expectDenial(
      () => revertEntry(actor, second.id),
      "You can only edit your own comments.",
      () => (actor = user),
    );
    expect(await texts(ticket)).toEqual(["Two"]);
  });

  it("is undone when it was a posting or a deletion", async () => {
    const { ticket, user } = await setUp();
    await revertEntry(user, (await entryOf(() => aComment(ticket, user, "Oops"), type)).id);
    const { id } = await aComment(ticket, user, "Keep");
    await revertEntry(user, (await entryOf(() => deleteComment(user, id), type)).id);
    expect(await texts(ticket)).toEqual(["Keep"]);
  });
});

it("reverts no other kind of entry", async () => {
  const project = await aProject();
  const entry = await entryOf(
    () => updateProject(system, project.id, { name: "Other" }),
    "project",
  );
  await expectRefusal(
    () => revertEntry(system, entry.id),
    "Only changes to tickets, comments, topics, posts, milestones, workflows, types and fields can be reverted.",
  );
});
