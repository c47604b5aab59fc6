import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { REFUSALS, system } from "@/lib/core/permissions";
import { projectActivity } from "@/lib/tracker/history/entries";
import { eraseFromProject } from "@/lib/tracker/history/erase";
import { revertEntry } from "@/lib/tracker/history/revert";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { getProject } from "@/lib/tracker/projects/queries";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { purgeProject } from "@/lib/tracker/trash/purge";
import { listTrash } from "@/lib/tracker/trash/queries";
import { ADMINS_ONLY, entryOf, expectDenial, expectRefusal, missing } from "@/test/expectations";
import { aMember, aMilestone, aProject, aTicket, grant } from "@/test/factories";
import { snapshot } from "@/test/snapshot";
import { deleteMilestone, restoreMilestone } from "./delete";
import { purgeMilestone } from "./purge";
import { getMilestone } from "./queries";
import { updateMilestone } from "./update";

const everything = async () => JSON.stringify(await snapshot(db()));

it("takes a project admin to delete and restore a milestone, and a site admin to purge it", async () => {
  const project = await aProject();
  const { id } = await aMilestone(project);
  const [first, second] = [
    await aMember(project, "edit tickets"),
    await aMember(project, "edit tickets"),
  ];
  await expectDenial(
    () => deleteMilestone(first, id),
    REFUSALS.manage,
    () => grant(first, project, "manage"),
  );
  await expectDenial(
    () => restoreMilestone(second, id),
    missing("milestone"),
    () => grant(second, project, "manage"),
  );
  await expectRefusal(() => purgeMilestone(system, id), missing("milestone"));
  await deleteMilestone(first, id);
  await expectDenial(
    () => purgeMilestone(first, id),
    ADMINS_ONLY,
    () => (first.admin = true),
  );
});

describe("a deleted milestone", () => {
  it("is only for those who may restore it, and comes back with its tickets", async () => {
    const project = await aProject({ name: "Plans" });
    const [member, admin] = [
      await aMember(project, "edit tickets"),
      await aMember(project, "manage"),
    ];
    const { id } = await aMilestone(project);
    const ticket = await aTicket(project, { milestoneId: id });
    await deleteMilestone(admin, id);

    const entries = async (reader) =>
      (await projectActivity(reader, project.id)).entries.filter(
        ({ subject }) => subject.type === "milestone",
      );
    expect([(await entries(member)).length, (await entries(admin)).length]).toEqual([0, 2]);
    expect((await listTrash(member, "milestone", 1)).items).toEqual([]);
    expect((await listTrash(admin, "milestone", 1)).items).toMatchObject([
      { name: "1.0", place: "Plans", deletedBy: admin.name },
    ]);
    expect((await getTicket(admin, ticket.id)).milestone).toBeNull();
    expect((await getProject(admin, project.id)).hasMilestones).toBe(false);

    const namesake = await aMilestone(project);
    await expectRefusal(
      () => restoreMilestone(admin, id),
      'Another milestone is now called "1.0". Rename that one first.',
    );
    await updateMilestone(admin, namesake.id, { name: "1.1" });
    await restoreMilestone(admin, id);
    expect((await getTicket(member, ticket.id)).milestone).toMatchObject({ id });
  });

  it("leaves no name behind when it is purged, or its project is", async () => {
    const [project, other] = [await aProject(), await aProject()];
    const [alone, withProject] = [
      await aMilestone(project, { name: "Quokka" }),
      await aMilestone(project, { name: "Wombat" }),
    ];
    const ticket = await aTicket(project, { milestoneId: alone.id });
    await deleteMilestone(system, alone.id);
    await purgeMilestone(system, alone.id);
    expect(await everything()).not.toContain("Quokka");

    await updateTicket(system, ticket.id, { milestoneId: withProject.id });
    await updateTicket(system, ticket.id, { projectId: other.id });
    await deleteProject(system, project.id);
    await expectRefusal(() => getMilestone(system, withProject.id), missing("milestone"));
    expect(await everything()).toContain("Wombat");
    await purgeProject(system, project.id);
    expect(await everything()).not.toContain("Wombat");
  });
});

it("reverts an edit, a creation and a deletion, each with the rights of its verb", async () => {
  const project = await aProject();
  const member = await aMember(project, "edit tickets");
  const creation = await entryOf(() => aMilestone(project), "milestone");
  const { id } = creation.subject;
  const edit = await entryOf(
    () => updateMilestone(system, id, { name: "2", dueOn: "2027-01-05" }),
    "milestone",
  );
  await revertEntry(member, edit.id);
  expect(await getMilestone(member, id)).toMatchObject({ name: "1.0", dueOn: null });
  await expectRefusal(
    () => revertEntry(member, edit.id),
    "Name has changed since, so this cannot be reverted.",
  );

  await expectRefusal(() => revertEntry(member, creation.id), REFUSALS.manage);
  const deletion = await entryOf(() => revertEntry(system, creation.id), "milestone");
  await expectRefusal(
    () => revertEntry(system, edit.id),
    "The milestone has been deleted since, so this cannot be reverted.",
  );
  await revertEntry(system, deletion.id);
  expect(await getMilestone(member, id)).toMatchObject({ deletedAt: null });
});

it("erases a secret from every version of names and descriptions, and from tickets' history", async () => {
  const project = await aProject();
  await aMilestone(project, { name: "Key [erased]" });
  const named = await aMilestone(project, { name: "Key hunter2" });
  const renamed = await aMilestone(project, { name: "hunter2", description: "Use hunter2." });
  await aTicket(project, { milestoneId: renamed.id });
  await updateMilestone(system, renamed.id, { name: "Safe" });
  await deleteMilestone(system, (await aMilestone(project, { description: "hunter2" })).id);

  await eraseFromProject(system, project.id, { secret: "hunter2" });
  expect(await everything()).not.toContain("hunter2");
  expect((await getMilestone(system, named.id)).name).toBe("Key [erased] 2");
  expect((await getMilestone(system, renamed.id)).description).toBe("Use [erased].");
});
