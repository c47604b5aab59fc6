import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { milestones } from "@/db/schema";
import { REFUSALS, system } from "@/lib/core/permissions";
import { getProject } from "@/lib/tracker/projects/queries";
import {
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aMember, aMilestone, aProject, aTicket, aUser, grant, shareWith } from "@/test/factories";
import { createMilestone } from "./create";
import { MAX_MILESTONES } from "./input";
import { milestoneJournal } from "./journal";
import { getMilestone } from "./queries";
import { updateMilestone } from "./update";

describe("who may plan", () => {
  it("takes `edit tickets` to create and change a milestone", async () => {
    const project = await aProject();
    const milestone = await aMilestone(project);
    const calls = [
      (user) => createMilestone(user, project.id, { name: "2.0" }),
      (user) => updateMilestone(user, milestone.id, { name: "1.1" }),
    ];
    for (const call of calls) {
      const user = await aMember(project, "create tickets");
      await expectDenial(
        () => call(user),
        REFUSALS["edit tickets"],
        () => grant(user, project, "edit tickets"),
      );
    }
  });

  it("hides milestones from a guest of one ticket", async () => {
    const project = await aProject();
    const [milestone, guest] = [await aMilestone(project), await aUser()];
    await shareWith(guest, await aTicket(project, { milestoneId: milestone.id }));
    await expectRefusal(() => createMilestone(guest, project.id, {}), missing("project"));
    await expectRefusal(() => updateMilestone(guest, milestone.id, {}), missing("milestone"));
    await expectRefusal(() => getMilestone(guest, milestone.id), missing("milestone"));
  });
});

describe("a milestone", () => {
  it("is journalized, and keeps its former names", async () => {
    const { id } = await aMilestone(await aProject());
    await expectJournalized(
      () => updateMilestone(system, id, { name: "1.1", dueOn: "2027-01-05" }),
      milestoneJournal,
      { name: ["1.0", "1.1"], dueOn: [null, "2027-01-05"] },
    );
    expect(await getMilestone(system, id)).toMatchObject({ formerNames: ["1.0"] });
  });

  it("has a name that no other in its project has, as people compare names", async () => {
    const project = await aProject();
    await aMilestone(project, { name: "Beta One" });
    const other = await aMilestone(project);
    const taken = { name: "has already been taken" };
    await expectInvalid(() => aMilestone(project, { name: " beta ONE " }), taken);
    await expectInvalid(() => updateMilestone(system, other.id, { name: "BETA one" }), taken);
    await aMilestone(await aProject(), { name: "Beta One" });

    const twins = await Promise.allSettled([1, 2].map(() => aMilestone(project, { name: "2" })));
    expect(twins.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  it("does not start after it is due", async () => {
    const project = await aProject();
    const { id } = await aMilestone(project, { startOn: "2027-01-05", dueOn: "2027-01-05" });
    await expectInvalid(
      () => aMilestone(project, { name: "2", startOn: "2027-01-06", dueOn: "2027-01-05" }),
      { startOn: "can't be after the due date" },
    );
    await expectRefusal(
      () => updateMilestone(system, id, { dueOn: "2027-01-04" }),
      "Due date can't be before the start date.",
    );
  });

  it("keeps both of two edits, unless they change the same field", async () => {
    const { id } = await aMilestone(await aProject(), { description: "Old" });
    const base = { name: "1.0", description: "Old" };
    await updateMilestone(system, id, { ...base, description: "Theirs", base });
    await updateMilestone(system, id, { ...base, name: "Mine", base });
    expect(await getMilestone(system, id)).toMatchObject({ name: "Mine", description: "Theirs" });
    await expectRefusal(
      () => updateMilestone(system, id, { ...base, description: "Mine", base }),
      "Someone else changed this milestone while you were editing it.",
    );
  });

  it("is refused past the project's limit, where renaming still works", async () => {
    const project = await aProject();
    const { id } = await aMilestone(project);
    const others = Array.from({ length: MAX_MILESTONES - 1 }, (_, n) => `Sprint ${n}`);
    await db()
      .insert(milestones)
      .values(others.map((name) => ({ name, projectId: project.id })));
    await expect(aMilestone(project, { name: "More" })).rejects.toThrow(
      "Project can't have more than 1,000 milestones. Delete one first.",
    );
    await updateMilestone(system, id, { name: "Renamed" });
    await db().delete(milestones);
  });

  it("is known to its project's pages", async () => {
    const [project, other] = [await aProject(), await aProject()];
    await aMilestone(project);
    expect(await getProject(system, project.id)).toMatchObject({ hasMilestones: true });
    expect(await getProject(system, other.id)).toMatchObject({ hasMilestones: false });
  });
});
