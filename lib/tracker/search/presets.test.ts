import { expect, it } from "vitest";
import { getProject } from "@/lib/tracker/projects/queries";
import { isOnBoard } from "@/lib/tracker/tickets/board";
import { aMember, aMilestone, aProject, aTicket, aUser, grant } from "@/test/factories";
import { presetsOf } from "./presets";

async function valuesFor(user, project, search) {
  const presets = await presetsOf(user, await getProject(user, project.id), search);
  return Object.fromEntries(presets.map(({ name, value }) => [name, value]));
}

it.each([
  'tag:ui tag:"Iteration 1" assignee:me',
  "priority:HIGH is:confidential is:open",
  "assignee:okafor due:tomorrow start:2020-01-05",
])("gives a new ticket what the search %s asks for", async (search) => {
  const project = await aProject();
  const user = await aMember(project, "manage");
  await grant(await aUser({ name: "Ada Okafor" }), project, "view");
  const finds = async (values) =>
    isOnBoard(user, { projectId: project.id, search }, (await aTicket(project, values, user)).id);
  expect(await finds(await valuesFor(user, project, search))).toBe(true);
  expect(await finds({})).toBe(false);
});

it("gives a new ticket the milestone, the estimate, and a parent that the person may edit", async () => {
  const project = await aProject({ estimateUnit: "points" });
  const user = await aMember(project, "create tickets", "edit tickets");
  const [milestone, parent] = [await aMilestone(project, { name: "2.0" }), await aTicket(project)];
  expect(await valuesFor(user, project, `milestone:2.0 estimate:3 parent:${parent.id}`)).toEqual({
    milestoneId: milestone.id,
    estimate: 3,
    parentId: parent.id,
  });
  const other = await aProject();
  await grant(user, other, "view");
  for (const { id } of [await aTicket(other), await aTicket(project, { confidential: true })])
    expect(await valuesFor(user, project, `parent:${id}`)).toEqual({});
});

it("leaves out choices, negations, outsiders and what the person may not set", async () => {
  const project = await aProject();
  await aUser({ name: "Outsider" });
  const vague = "priority:high,low -tag:ui due:<today assignee:Outsider word";
  expect(await valuesFor(await aMember(project, "manage"), project, vague)).toEqual({});
  const reporter = await aMember(project, "create tickets");
  expect(await valuesFor(reporter, project, "tag:ui assignee:me priority:low")).toEqual({
    priority: "low",
  });
  const editor = await aMember(project, "create tickets", "edit tickets");
  expect(await valuesFor(editor, project, "assignee:me is:confidential")).toEqual({
    confidential: true,
  });
});
