import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { milestones } from "@/db/schema";
import { REFUSALS, system } from "@/lib/core/permissions";
import { bulkMovePreview } from "@/lib/tracker/bulk/move-preview";
import { revertEntry } from "@/lib/tracker/history/revert";
import { outdatedEntries } from "@/lib/tracker/history/revert-obstacles";
import { entryOf, expectDenial, expectInvalid } from "@/test/expectations";
import { aMember, aMilestone, aProject, aTicket, grant, storedTicket } from "@/test/factories";
import { NOT_HERE, aPlannedTicket, setOn } from "@/test/planned-ticket";
import { moveTicket } from "./move";
import { movePreview } from "./move-preview";
import { updateTicket } from "./update";

describe("a move", () => {
  it.each([
    ["hours", 3, { Milestone: "2.0" }],
    ["points", null, { Milestone: "2.0", Estimate: "3 hours" }],
  ])("to %s clears what its previews say, until it is undone", async (unit, estimate, lost) => {
    const { milestone, ticket } = await aPlannedTicket();
    const { id: projectId } = await aProject({ estimateUnit: unit });
    expect((await movePreview(system, ticket.id, projectId)).cleared).toEqual(
      Object.entries(lost).map(([label, text]) => ({ label, text })),
    );
    expect((await bulkMovePreview(system, [ticket.id], projectId)).cleared).toEqual(
      Object.keys(lost).map((label) => ({ label, tickets: 1 })),
    );

    const entry = await entryOf(() => moveTicket(system, ticket.id, { projectId }));
    expect(await storedTicket(ticket)).toMatchObject({ milestoneId: null, estimate });
    await setOn(milestone, { closed: true });
    await revertEntry(system, entry.id);
    expect(await storedTicket(ticket)).toMatchObject({ milestoneId: milestone.id, estimate: 3 });
  });

  it("ignores a milestone that is only repeated, and needs the right there for a new one", async () => {
    const { project, milestone, ticket } = await aPlannedTicket();
    const there = await aProject();
    const user = await aMember(project, "edit tickets");
    await grant(user, there, "view", "create tickets");
    const echoed = await aTicket(project, { milestoneId: milestone.id });
    await updateTicket(user, echoed.id, { projectId: there.id, milestoneId: milestone.id });
    expect((await storedTicket(echoed)).milestoneId).toBeNull();

    const change = { projectId: there.id, milestoneId: (await aMilestone(there)).id };
    await expectDenial(
      () => updateTicket(user, ticket.id, change),
      REFUSALS["edit tickets"],
      () => grant(user, there, "edit tickets"),
    );
    expect(await storedTicket(ticket)).toMatchObject(change);
  });

  it("keeps an earlier revert from bringing the old project's milestone along", async () => {
    const { update } = await aPlannedTicket();
    const entry = await entryOf(() => update({ milestoneId: null }));
    const outdated = () => outdatedEntries(system, [{ entry, changes: entry.lines }]);
    expect(await outdated()).toEqual(new Set());
    await update({ projectId: (await aProject()).id });
    expect(await outdated()).toEqual(new Set([entry.id]));
    await expectInvalid(() => revertEntry(system, entry.id), NOT_HERE);
  });

  it("keeps an earlier revert from bringing hours back as points", async () => {
    const { ticket, update } = await aPlannedTicket();
    const entry = await entryOf(() => update({ estimate: null }));
    const outdated = () => outdatedEntries(system, [{ entry, changes: entry.lines }]);
    await update({ projectId: (await aProject({ estimateUnit: "points" })).id });
    expect(await outdated()).toEqual(new Set([entry.id]));
    await expect(revertEntry(system, entry.id)).rejects.toThrow("now estimates in points");

    await update({ projectId: (await aProject({ estimateUnit: "hours" })).id });
    expect(await outdated()).toEqual(new Set());
    await revertEntry(system, entry.id);
    expect((await storedTicket(ticket)).estimate).toBe(3);
  });

  it("can be undone after the milestone has been purged", async () => {
    const { project, milestone, ticket, update } = await aPlannedTicket();
    const { id: projectId } = await aProject();
    const entry = await entryOf(() => update({ projectId }));
    await db().delete(milestones).where(eq(milestones.id, milestone.id));
    await revertEntry(system, entry.id);
    expect(await storedTicket(ticket)).toMatchObject({ projectId: project.id, milestoneId: null });
  });
});
