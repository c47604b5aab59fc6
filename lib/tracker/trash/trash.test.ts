import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { system } from "@/lib/core/permissions";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { listComments } from "@/lib/tracker/comments/queries";
import { restoreComment } from "@/lib/tracker/comments/restore";
import { updateComment } from "@/lib/tracker/comments/update";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { getEntry } from "@/lib/tracker/history/entries";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { restoreProject } from "@/lib/tracker/projects/restore";
import { saveSearch } from "@/lib/tracker/saved-searches/save";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { ADMINS_ONLY, entryOf, expectDenial, expectRefusal, missing } from "@/test/expectations";
import {
  aComment,
  aMember,
  aProject,
  aTicket,
  aUser,
  anAdmin,
  grant,
  shareWith,
} from "@/test/factories";
import { everythingStored, snapshot } from "@/test/snapshot";
import { timelineFor } from "@/test/timeline";
import { purgeComment, purgeProject, purgeTicket } from "./purge";
import { listTrash } from "./queries";

const everything = async () => (await everythingStored()).toLowerCase();
const trashOf = async (user, kind) => (await listTrash(user, kind, 1)).items;

describe("restoring", () => {
  it("brings a ticket back whole, for those who may delete it", async () => {
    const project = await aProject();
    const [ticket, user, guest, admin] = [
      await aTicket(project),
      await aMember(project, "edit tickets"),
      await aUser(),
      await anAdmin(),
    ];
    await aComment(ticket, user, "Kept");
    await shareWith(guest, ticket);
    await deleteTicket(admin, ticket.id);
    expect(await trashOf(user, "ticket")).toEqual([]);
    await expectRefusal(() => getTicket(guest, ticket.id), missing("ticket"));

    await expectDenial(
      () => restoreTicket(user, ticket.id),
      missing("ticket"),
      async () => {
        await grant(user, project, "delete tickets");
        expect(await trashOf(user, "ticket")).toEqual([
          {
            type: "ticket",
            id: ticket.id,
            name: `#${ticket.id} Make it shiny`,
            place: "Website",
            inNote: false,
            deletedBy: admin.name,
            deletedAt: expect.any(Date),
          },
        ]);
      },
    );
    expect(await listComments(guest, ticket.id)).toMatchObject([{ text: "Kept" }]);
  });

  it("keeps a confidential ticket hidden in the trash", async () => {
    const project = await aProject();
    const [ticket, user] = [
      await aTicket(project, { confidential: true }),
      await aMember(project, "delete tickets"),
    ];
    await deleteTicket(system, ticket.id);
    expect((await listTrash(user, "ticket", 1)).counts.ticket).toBe(0);
    await expectRefusal(() => restoreTicket(user, ticket.id), missing("ticket"));
  });

  it("brings a comment back to its place, for its author or a project admin", async () => {
    const project = await aProject();
    const [ticket, author, other] = [
      await aTicket(project),
      await aMember(project),
      await aMember(project, "delete tickets"),
    ];
    const comment = await aComment(ticket, author, "First");
    await aComment(ticket, other, "Second");
    await deleteComment(author, comment.id);
    expect([await trashOf(author, "comment"), await trashOf(other, "comment")]).toMatchObject([
      [{ name: "First" }],
      [],
    ]);

    await expectDenial(
      () => restoreComment(other, comment.id),
      missing("comment"),
      () => grant(other, project, "manage"),
    );
    const timeline = await timelineFor(other, ticket);
    expect(timeline.map((item) => item.message?.text)).toEqual([
      "First",
      "Second",
      undefined,
      undefined,
    ]);
  });

  it("brings a project back with its members, but not the tickets deleted before it", async () => {
    const project = await aProject();
    const [kept, binned, user] = [
      await aTicket(project),
      await aTicket(project),
      await aMember(project, "manage"),
    ];
    await deleteTicket(user, binned.id);
    await deleteProject(system, project.id);
    expect((await listTrash(user, "project", 1)).counts).toEqual({
      topic: 0,
      post: 0,
      time_entry: 0,
      milestone: 0,
      file: 0,
      ticket: 0,
      comment: 0,
      project: 0,
    });

    await expectDenial(
      () => restoreProject(user, project.id),
      missing("project"),
      () => (user.admin = true),
    );
    user.admin = false;
    expect((await getTicket(user, kept.id)).id).toBe(kept.id);
    expect(await trashOf(user, "ticket")).toMatchObject([{ id: binned.id }]);
  });
});

describe("purging", () => {
  it("takes only what is in the trash", async () => {
    const project = await aProject();
    const ticket = await aTicket(project);
    const comment = await aComment(ticket, system);
    await expectRefusal(() => purgeProject(system, project.id), missing("project"));
    await expectRefusal(() => purgeTicket(system, ticket.id), missing("ticket"));
    await expectRefusal(() => purgeComment(system, comment.id), missing("comment"));
  });

  it("removes a comment's every version, for site admins only", async () => {
    const project = await aProject();
    const [ticket, user] = [await aTicket(project), await aMember(project, "manage")];
    const { id } = await aComment(ticket, user, "Wombat one");
    await updateComment(user, id, { text: "Wombat two" });
    await deleteComment(user, id);

    await expectDenial(
      () => purgeComment(user, id),
      ADMINS_ONLY,
      () => (user.admin = true),
    );
    expect(await everything()).not.toContain("wombat");
    expect((await timelineFor(user, ticket)).at(-1).changes).toMatchObject([
      { old: id, oldLabel: null },
    ]);
  });

  it("removes a ticket with its text and grants, and leaves a record", async () => {
    const project = await aProject();
    const [ticket, user, guest] = [
      await aTicket(project, { title: "Numbat" }),
      await aMember(project, "manage"),
      await aUser(),
    ];
    await aComment(ticket, user, "Numbat again");
    await shareWith(guest, ticket);
    await deleteTicket(user, ticket.id);
    await expectRefusal(() => purgeTicket(user, ticket.id), ADMINS_ONLY);

    const admin = await anAdmin();
    const record = await entryOf(() => purgeTicket(admin, ticket.id));
    expect(await getEntry(user, record.id)).toMatchObject({
      action: "purge",
      actor: { id: admin.id },
      subject: { label: `Ticket #${ticket.id}` },
      lines: [],
    });
    expect(await everything()).not.toContain("numbat");
    expect((await snapshot(db())).grants).not.toContain(`view,ticket,${ticket.id},`);
  });

  it("removes a project and all in it, but spares the history of a ticket that moved out", async () => {
    const [project, elsewhere] = [await aProject({ name: "Quoll" }), await aProject()];
    const [inside, moved, user] = [
      await aTicket(project, { title: "Quoll ticket" }),
      await aTicket(project),
      await aUser(),
    ];
    await setAccess(
      system,
      { thingType: "project", thingId: project.id },
      { userId: user.id },
      { actions: ["manage"] },
    );
    await shareSearch(system, project.id, { search: "quoll", name: "Ours" });
    await saveSearch(user, { projectId: project.id, search: "is:open", name: "Mine" });
    await aComment(inside, user, "Quoll comment");
    await aComment(moved, user, "Survivor");
    await updateTicket(system, moved.id, { projectId: elsewhere.id });
    await deleteProject(system, project.id);

    await expectDenial(
      () => purgeProject(user, project.id),
      missing("project"),
      () => (user.admin = true),
    );
    expect(await everything()).not.toContain("quoll");
    expect(await timelineFor(system, moved)).toMatchObject([
      { message: { text: "Survivor" } },
      { changes: [{ oldLabel: `Project #${project.id}`, newLabel: "Website" }] },
    ]);
  });
});
