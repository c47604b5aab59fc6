import { beforeAll, describe, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { deleteMilestone } from "@/lib/tracker/milestones/delete";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { listTickets } from "@/lib/tracker/tickets/list";
import { aMember, aMilestone, aProject, aTicket, grant } from "@/test/factories";
import { aGuest, outlineOf, titlesFound } from "@/test/search";
import { toggleValue } from "../edit";
import { suggestValues } from "../suggestions";

const names = (suggestions: { name: string }[]) => suggestions.map(({ name }) => name);

describe("milestones and estimates", () => {
  let project, reader, shared;
  const found = (search) => titlesFound(reader, search, project.id);

  beforeAll(async () => {
    project = await aProject({ estimateUnit: "points" });
    const other = await aProject({ estimateUnit: "hours" });
    reader = await aMember(project, "view");
    await grant(reader, other, "view");
    const next = await aMilestone(project, { name: "Next", dueOn: "2031-01-01" });
    const sprint = await aMilestone(project, { name: "Sprint 1", dueOn: "2030-01-01" });
    const gone = await aMilestone(project, { name: "Gone" });
    await updateMilestone(system, next.id, { name: "2.0" });
    shared = await aTicket(project, { title: "A", milestoneId: next.id, estimate: 5 });
    await aTicket(project, { title: "B", milestoneId: sprint.id, estimate: 1 });
    await aTicket(project, { title: "C", milestoneId: gone.id });
    await aTicket(project, { title: "D", estimate: 0 });
    await aTicket(other, {
      title: "E",
      milestoneId: (await aMilestone(other, { name: "2.0" })).id,
      estimate: 5,
    });
    await aMilestone(await aProject(), { name: "Secret" });
    await deleteMilestone(system, gone.id);
  });

  it.each([
    ['milestone:"2.0"', ["A"]],
    ["milestone:next", ["A"]],
    ['milestone:2.0,"sprint 1"', ["B", "A"]],
    ["-milestone:2.0", ["D", "C", "B"]],
    ["milestone:gone", []],
    ["has:milestone", ["B", "A"]],
    ["no:milestone", ["D", "C"]],
    ["estimate:>3", ["A"]],
    ["estimate:0..1", ["D", "B"]],
    ["estimate:0,5", ["D", "A"]],
    ["-estimate:>0.5", ["D", "C"]],
    ["no:estimate", ["C"]],
    ["sort:estimate", ["D", "B", "A", "C"]],
    ["sort:estimate-desc", ["A", "B", "D", "C"]],
    ["has:estimate estimate:<5 sort:estimate-desc", ["B", "D"]],
  ])("finds for %s: %j", async (search, titles) => {
    expect(await found(search)).toEqual(titles);
  });

  it("finds a milestone across projects by its name", async () => {
    expect(await titlesFound(reader, "milestone:2.0")).toEqual(["E", "A"]);
  });

  it("lets a guest find their ticket by its milestone's present name only", async () => {
    const guest = await aGuest(shared);
    expect(await titlesFound(guest, "milestone:2.0")).toEqual(["A"]);
    expect(await titlesFound(guest, "milestone:next")).toEqual([]);
    expect(names(await suggestValues(guest, { filter: "milestone", typed: "" }))).toEqual(["2.0"]);
  });

  it("answers a hidden milestone like a missing one, and offers the nearest name", async () => {
    const notices = async (search) => (await listTickets(reader, { search })).notices;
    for (const name of ["Secret", "Absent"]) {
      expect(await notices(`milestone:${name}`)).toEqual([
        {
          message: `No milestone that you can see is called "${name}", so "milestone:${name}" was searched as text.`,
        },
      ]);
    }
    expect(await notices("milestone:2.1")).toMatchObject([{ suggestion: "milestone:2.0" }]);
    expect(await notices("estimate:3h")).toMatchObject([
      { message: expect.stringContaining("takes a number") },
    ]);
  });

  it("groups by milestone, the soonest due first, and by estimate within each unit", async () => {
    expect(await outlineOf(reader, { group: "milestone" })).toEqual([
      "Sprint 1 1: B",
      "2.0 2: E, A",
      "No milestone 2: D, C",
    ]);
    expect(await outlineOf(reader, { group: "estimate" })).toEqual([
      "5 hours 1: E",
      "0 points 1: D",
      "1 point 1: B",
      "5 points 1: A",
      "No estimate 1: C",
    ]);
  });

  it("lets the menu add a milestone to a query and take it out", () => {
    const query = toggleValue("milestone:2.0 field.milestone:x", "milestone", "Sprint 1");
    expect(query).toBe('milestone:2.0,"Sprint 1" field.milestone:x');
    expect(toggleValue(query, "milestone", "2.0")).toBe('milestone:"Sprint 1" field.milestone:x');
  });
});
